expect_output = find_program('expect_output')

test('minimal', expect_output, args: ['^gamma changes at 120 s', minimal_example], suite: 'examples')
test(
  'stages',
  expect_output,
  args: ['^change at curve 1[45][0-9] .* p = [0-9.]+e-', stages_example],
  suite: 'examples',
)
