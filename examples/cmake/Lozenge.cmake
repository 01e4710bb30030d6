# lozenge_add_module(TARGET FILE.hs [FLAGS ...])
#
# Compiles a Haskell module into TARGET, which can then include FILE.h for its exports. Both are made
# again when the module, one that it imports, or the compiler changes. FLAGS go to `lozenge emit`.

find_program(LOZENGE_COMPILER lozenge REQUIRED)

function(lozenge_add_module target source)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" FLAGS)
  get_filename_component(source "${source}" ABSOLUTE)
  get_filename_component(name "${source}" NAME_WLE)
  set(stages c header)
  set(endings c h)
  foreach(stage ending IN ZIP_LISTS stages endings)
    set(made "${CMAKE_CURRENT_BINARY_DIR}/${name}.${ending}")
    add_custom_command(
      OUTPUT "${made}"
      COMMAND "${LOZENGE_COMPILER}" emit ${stage} "${source}" ${given_FLAGS} -o "${made}" --depfile "${made}.d"
      DEPENDS "${source}" "${LOZENGE_COMPILER}"
      DEPFILE "${made}.d"
      VERBATIM)
    target_sources(${target} PRIVATE "${made}")
  endforeach()
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
