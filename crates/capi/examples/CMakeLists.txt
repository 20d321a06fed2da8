cmake_minimum_required(VERSION 3.16)
project(polynomials CXX)
find_package(multanf 0.1 REQUIRED)

add_executable(polynomials polynomials.cpp)
target_link_libraries(polynomials multanf::multanf)

add_executable(polynomials_static polynomials.cpp)
target_link_libraries(polynomials_static multanf::static)
