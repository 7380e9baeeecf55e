invar_stage(ModelTest InvarDriver InvarLibrary)

# The subjects are part of the command, so that it needs no installed file.
# Common.ops has the groups that the others use.
file(GLOB subjects CONFIGURE_DEPENDS Subjects/*.ops)
list(PREPEND subjects ${CMAKE_CURRENT_SOURCE_DIR}/Subjects/Common.ops)
list(REMOVE_DUPLICATES subjects)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${subjects})
set(rows "")
foreach(path ${subjects})
  file(READ ${path} text)
  get_filename_component(name ${path} NAME)
  string(APPEND rows "{\"${name}\", R\"ops(${text})ops\"},\n")
endforeach()
file(CONFIGURE OUTPUT Subjects.inc CONTENT "@rows@" @ONLY)
target_include_directories(InvarModelTest PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
