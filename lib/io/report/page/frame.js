// What every page has: its header, its footer and its headings.

const byId = (id) => document.getElementById(id);

function heading(parent, text, remark) {
  html(html(parent, 'h3', {}, `${text} `), 'span', {class: 'quiet'}, remark);
}

function drawFooter() {
  byId('command').textContent = run.command;
  byId('version').textContent = `libfcovcp ${run.version}.`;
  for (const [name, value] of Object.entries(run.settings)) {
    const entry = html(byId('settings'), 'div', {class: name === 'files' ? 'wide' : ''});
    const text = {true: 'on', false: 'off'}[typeof value === 'boolean' ? value : ''];
    html(entry, 'dt', {}, name.replace(/_/g, '-'));
    html(entry, 'dd', {}, text || [].concat(value).join(', ') || 'default');
  }
}

// `facts` are short texts about the recording.
function drawFrame(facts) {
  const names = run.settings.files.map((path) => path.split(/[/\\]/).pop()).join(', ');
  if (names) document.title = `${names}: fcovcp report`;
  byId('inputs').textContent = names;
  byId('summary').textContent = run.summary.replace('<=', '≤');
  byId('facts').textContent = facts.join(' · ');
  for (const note of run.notes) html(byId('notes'), 'li', {}, note);
  drawFooter();
}
