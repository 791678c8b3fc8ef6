cmake_minimum_required(VERSION 3.10)
project(consumer C CXX)

find_package(fcovcp 2 CONFIG QUIET)
if(fcovcp_FOUND)
  message(FATAL_ERROR "Another major version was accepted")
endif()
find_package(fcovcp 1.0 CONFIG REQUIRED COMPONENTS io)
# As when two parts of a project each look for it.
find_package(fcovcp CONFIG REQUIRED)

add_executable(minimal minimal.c)
target_link_libraries(minimal fcovcp::fcovcp)

add_executable(consumer consumer.cpp)
target_link_libraries(consumer fcovcp::io)
