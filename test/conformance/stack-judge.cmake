# Zephyr and sysbuild include this early, as their ZEPHYR_BOARD_ALIASES. It defines no alias, and only watches.

# Stops an app where Zephyr would start the preprocessor, and writes down what that and edtlib would be given.
function(write_answer variable access)
  if(NOT access STREQUAL "READ_ACCESS")
    return()
  endif()
  string(REGEX REPLACE "^/" "" qualifiers "${BOARD_QUALIFIERS}")
  file(WRITE "${CMAKE_BINARY_DIR}/answer.txt"
    "board=${BOARD}/${qualifiers}\n"
    "sources=${dts_files}\n"
    "includeFolders=${DTS_ROOT_SYSTEM_INCLUDE_DIRS}\n"
    "bindingFolders=${DTS_ROOT_BINDINGS}\n"
    "flags=${DTS_EXTRA_CPPFLAGS}\n"
    "confFiles=${CONF_FILE};${shield_conf_files};${EXTRA_CONF_FILE}\n"
  )
  message(FATAL_ERROR "The answer is written.")
endfunction()
variable_watch(DTS_POST_CPP write_answer)

# Lets sysbuild find its images and prepare their variables, and writes down the command with which it would configure
# each. They are run one by one afterwards, since sysbuild would give up at the first that is stopped.
function(hold_images variable access)
  if(NOT access STREQUAL "READ_ACCESS" OR EXISTS "${CMAKE_BINARY_DIR}/images.txt")
    return()
  endif()
  file(WRITE "${CMAKE_BINARY_DIR}/images.txt" "${IMAGES}")
  function(execute_process)
    file(WRITE "${CMAKE_BINARY_DIR}/${ZCMAKE_APPLICATION}.command" "${ARGV}")
    set(return_val 0 PARENT_SCOPE)
  endfunction()
  foreach(reader load_cache import_kconfig zephyr_dt_import)
    function(${reader})
    endfunction()
  endforeach()
  foreach(image ${IMAGES})
    add_custom_target(${image}_cache)
  endforeach()
endfunction()
variable_watch(IMAGES_CONFIGURATION_ORDER hold_images)
