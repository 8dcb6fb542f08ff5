# Defines igraph::igraph. pkg-config comes first, because the CMake package in Debian's
# libigraph-dev links to development libraries that it does not install.
if(NOT TARGET igraph::igraph)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(metricdim_igraph QUIET igraph>=0.10)
  endif()
  if(metricdim_igraph_FOUND)
    add_library(igraph::igraph INTERFACE IMPORTED)
    target_include_directories(igraph::igraph INTERFACE ${metricdim_igraph_INCLUDE_DIRS})
    target_link_libraries(igraph::igraph INTERFACE ${metricdim_igraph_LINK_LIBRARIES})
    # igraph builds as an archive by default, which does not bring the libraries that it needs.
    if(metricdim_igraph_LINK_LIBRARIES MATCHES "igraph\\.(a|lib)(;|$)")
      set(metricdim_igraph_private ${metricdim_igraph_STATIC_LDFLAGS})
      list(REMOVE_ITEM metricdim_igraph_private -ligraph)
      # CMake would otherwise take the two words of "-framework Accelerate" for two libraries.
      string(REPLACE "-framework;" "-framework " metricdim_igraph_private
             "${metricdim_igraph_private}")
      target_link_libraries(igraph::igraph INTERFACE ${metricdim_igraph_private})
    endif()
  else()
    find_package(igraph REQUIRED CONFIG)
  endif()
endif()
