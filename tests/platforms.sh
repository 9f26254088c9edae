#!/usr/bin/env bash
# Builds pegwise for another platform on x86-64 Linux, holds its kernels to the answers of the usual
# build, and runs pytest there. docs/installing.md lists the programs that each needs.
# Usage: tests/platforms.sh clang|standard|aarch64|windows PYTEST_ARGUMENTS
set -euo pipefail
cd "$(dirname "$0")/.."
platform=$1 folder=$PWD/build/$1
version=$(python -c 'import sys; print("%d.%d" % sys.version_info[:2])')
mkdir -p "$folder"

need() {
  for program; do
    command -v "$program" >/dev/null || { echo "$platform needs $program" >&2 && exit 2; }
  done
}

# That platform's own Python, and the wheels that pip would choose there.
foreign_python() {
  need micromamba uv
  [[ -d $folder/python ]] ||
    micromamba create -qy --no-pyc -p "$folder/python" -c conda-forge --platform "$1" "python=$version"
  uv pip install -q --only-binary :all: --python-platform "$2" --python-version "$version" \
    --target "$folder/wheels" -r pyproject.toml --extra test
}

python=(python)
case $platform in
  clang)
    need "${CLANG:=clang++}"
    options=(-DCMAKE_CXX_COMPILER="$CLANG" -DCMAKE_CXX_FLAGS=-stdlib=libc++)
    ;;
  standard)
    options=(-DPEGWISE_STANDARD=ON -DPEGWISE_CHECKED=ON)
    ;;
  aarch64)
    need aarch64-linux-gnu-g++ qemu-aarch64
    foreign_python linux-aarch64 aarch64-manylinux_2_28
    options=(-DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DSKBUILD_SOABI="cpython-${version/./}-aarch64-linux-gnu"
      -DPython_INCLUDE_DIR="$folder/python/include/python$version")
    # As `sys.executable`, this script lets Python start another.
    python=("$folder/python/bin/emulated")
    printf '#!/bin/sh\nexec qemu-aarch64 -L /usr/aarch64-linux-gnu -0 "$0" "%s" "$@"\n' \
      "$folder/python/bin/python$version" >"${python[0]}"
    chmod +x "${python[0]}"
    ;;
  windows)
    need x86_64-w64-mingw32-g++-posix wine
    foreign_python win-64 x86_64-pc-windows-msvc
    options=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
      -DSKBUILD_SOABI= -DNB_SUFFIX=.pyd -DPython_INCLUDE_DIR="$folder/python/include"
      -DPython_LIBRARY="$folder/python/libs/python${version/./}.lib")
    # Not in build/, where the making of an sdist would follow its link to the whole disk.
    WINEPREFIX=$(mktemp -d)
    trap 'wineserver -k || true; rm -rf "$WINEPREFIX"' EXIT
    # Wine 8 lacks some of the C library, which Python brings, and the function that seeds Rust.
    export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES=ucrtbase=n,b
    wine winecfg -v win10
    x86_64-w64-mingw32-gcc-posix -shared -o "$folder/python/bcryptprimitives.dll" -xc - -ladvapi32 <<<'
      unsigned char SystemFunction036(void*, unsigned long);
      int ProcessPrng(void* bytes, unsigned long long size) { return SystemFunction036(bytes, size); }'
    python=(wine "$folder/python/python.exe")
    ;;
  *) echo "the platforms are clang, standard, aarch64 and windows" >&2 && exit 2 ;;
esac

cmake -S . -B "$folder/objects" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release "${options[@]}" \
  -DPython_EXECUTABLE="$(command -v python)" -Dnanobind_DIR="$(python -m nanobind --cmake_dir)"
cmake --build "$folder/objects"
rm -rf "$folder/site" && mkdir "$folder/site" && cp -r src/pegwise "$folder/site"
rm -rf "$folder"/site/pegwise/{_native.*.so,papers/armies}
cmake --install "$folder/objects" --prefix "$folder/site" >/dev/null

PYTHONPATH=tests${PYTHONPATH:+:$PYTHONPATH} python tests/native/answers.py write "$folder/answers"
export PYTHONPATH=$folder/site:$folder/wheels:$PWD/tests
[[ $platform != windows ]] || PYTHONPATH="Z:${PYTHONPATH//:/;Z:}"
# Through pipes, since Wine gives Python no handle for some other streams.
: | "${python[@]}" tests/native/answers.py check "$folder/answers" 2>&1 | cat
: | "${python[@]}" -m pytest -p no:cacheprovider "${@:2}" 2>&1 | cat
