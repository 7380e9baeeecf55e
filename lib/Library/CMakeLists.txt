invar_stage(Library InvarIR)

# The shipped model files are built in, so that no front has to find them.
file(GLOB models CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/Models/*.yaml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${models})
set(rows "")
foreach(model ${models})
  get_filename_component(name ${model} NAME)
  file(READ ${model} text)
  string(APPEND rows "{\"${name}\", R\"yaml(${text})yaml\"},\n")
endforeach()
file(CONFIGURE OUTPUT ShippedModels.inc CONTENT "@rows@" @ONLY)
set_source_files_properties(Models/Shipped.cpp PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})
