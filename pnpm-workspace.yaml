packages:
  - packages/*
  - apps/*

# Their binaries come in platform packages; their install scripts are not needed.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
