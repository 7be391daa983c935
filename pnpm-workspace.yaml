# pnpm stops unless it is told about each install script. These two packages ship their binaries and need no script.
allowBuilds:
  esbuild: false
  msgpackr-extract: false
