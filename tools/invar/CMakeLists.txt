file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(invar ${sources})
target_link_libraries(invar PRIVATE InvarFlags InvarLanguageServer InvarLink
  InvarModelTest InvarRepro)
