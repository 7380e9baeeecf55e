add_subdirectory(common)
add_subdirectory(invar)
add_subdirectory(plugin)
