cmake_minimum_required(VERSION 3.10)
project(consumer C CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(FCOVCP REQUIRED IMPORTED_TARGET fcovcp>=1.0)
pkg_check_modules(FCOVCP_IO REQUIRED IMPORTED_TARGET fcovcp-io>=1.0)

add_executable(minimal minimal.c)
target_link_libraries(minimal PkgConfig::FCOVCP)

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PkgConfig::FCOVCP_IO)
