#!/usr/bin/env bash
# Print the path of the newest Python that Numba has wheels for. It comes from conda-forge into the folder $1 if
# micromamba is here, and otherwise from PATH or pyenv. NEWEST_PYTHON is tried first.
set -euo pipefail

has_numba() { "$1" -m pip install --quiet --dry-run --no-deps --ignore-installed --only-binary :all: numba &> /dev/null; }

if [[ -n ${NEWEST_PYTHON:-} ]] && has_numba "$NEWEST_PYTHON"; then
    command -v "$NEWEST_PYTHON"
    exit
fi
if command -v micromamba > /dev/null; then
    folder=$(mkdir -p "$(dirname "$1")" && cd "$(dirname "$1")" && pwd)/$(basename "$1")
    wanted=python
    for _ in newest previous; do
        [[ -x $folder/bin/python ]] || micromamba create -qy -p "$folder" -c conda-forge "$wanted" pip >&2
        has_numba "$folder/bin/python" && { echo "$folder/bin/python"; exit; }
        wanted=$("$folder/bin/python" -c 'import sys; print(f"python<3.{sys.version_info.minor}")')
        rm -r "$folder"
    done
fi
for minor in {30..11}; do
    for python in "python3.$minor" "$(pyenv root 2> /dev/null || true)"/versions/3."$minor".*/bin/python; do
        has_numba "$python" && { command -v "$python"; exit; }
    done
done
echo "Found no Python that Numba supports; set NEWEST_PYTHON" >&2
exit 1
