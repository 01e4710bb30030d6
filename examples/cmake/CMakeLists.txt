# A C program with a part in Haskell. It needs `lozenge` on the path.
#
#     cmake -S examples/cmake -B build && cmake --build build && build/thermostat

cmake_minimum_required(VERSION 3.20)
project(thermostat C)
include(Lozenge.cmake)

add_executable(thermostat main.c)
lozenge_add_module(thermostat Thermostat.hs FLAGS --deny-warnings -I "${CMAKE_CURRENT_SOURCE_DIR}/modules")
