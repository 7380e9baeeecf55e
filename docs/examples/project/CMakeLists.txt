cmake_minimum_required(VERSION 3.20)
project(bank LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_executable(bank audit.cpp main.cpp queue.cpp vault.cpp)
# The compiler does not know the annotations.
target_compile_options(bank PRIVATE -Wno-attributes)
