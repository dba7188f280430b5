#!/usr/bin/env bash
# Usage: provide.sh NAME[=VERSION] BIN ADDRESS
# If a program is not on the PATH, install it from conda-forge in .conda/, with a launcher in BIN.
set -euo pipefail
name=${1%%=*}
command -v "$name" >/dev/null && exit 0

installer=$(command -v micromamba || command -v conda || true)
if [ -z "$installer" ]; then
  echo "$name is missing: get it from $3, or install micromamba or conda and try again." >&2
  exit 1
fi
prefix=$PWD/.conda/$name
if [ ! -e "$prefix/bin/$name" ]; then
  echo "Installing $name in .conda/"
  "$installer" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$1"
fi

# A program from conda-forge may run only once its environment is activated.
cat >"$2/$name" <<LAUNCHER
#!/usr/bin/env bash
export CONDA_PREFIX=$(printf %q "$prefix")
for script in "\$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do [ -e "\$script" ] && . "\$script"; done
exec "\$CONDA_PREFIX/bin/$name" "\$@"
LAUNCHER
chmod +x "$2/$name"
