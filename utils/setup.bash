# shellcheck shell=bash
# Installs packages and builds. Sourced by the other scripts and by .ci/run.
# Progress goes to standard error, which leaves standard output to the report.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

build_packages=(clang-22 libclang-22-dev libclang-cpp22-dev llvm-22-dev
  libz3-dev nlohmann-json3-dev cmake ninja-build)
test_packages=(llvm-22-tools libgtest-dev z3 libc++-22-dev libmsgsl-dev
  libboost-dev clang-tidy-22 clang-14 clang-tidy-14 g++ make git ccache distcc
  dpkg-dev file groff-base python3 cvc5 libclang-rt-22-dev neovim
  python3-jsonschema libabsl-dev libfmt-dev libspdlog-dev qtbase5-dev
  qt6-base-dev)
lint_packages=(clang-format-22 flake8 mypy shellcheck)
bench_packages=(dafny valgrind dpkg-dev libfmt-dev)

# Exits as invar does when it cannot run.
fail() {
  echo "error: $*" >&2
  exit 2
}

is_installed() {
  dpkg-query -W -f='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# usage: install_missing build|test|lint|bench
# All include what the build needs, and lint what the tests need.
install_missing() {
  local wanted=("${build_packages[@]}") missing=() as_root=() package
  [[ $1 == build || $1 == bench ]] || wanted+=("${test_packages[@]}")
  [[ $1 != lint ]] || wanted+=("${lint_packages[@]}")
  [[ $1 != bench ]] || wanted+=("${bench_packages[@]}")
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian; assuming the equivalents of: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing missing packages: ${missing[*]}" >&2
  if (($(id -u) != 0)); then
    command -v sudo >/dev/null ||
      fail "there is no sudo; as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  # One unreachable source fails the update, yet the rest may have the packages.
  "${as_root[@]}" apt-get update >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}" >&2 ||
    fail "could not install: ${missing[*]}"
}

# usage: configure [CMAKE OPTION...]    An existing build keeps its settings.
configure() {
  local generator=() log
  [[ -f $build/CMakeCache.txt ]] || generator=(-G Ninja)
  log=$(cmake -S "$root" -B "$build" "${generator[@]}" "$@" 2>&1) ||
    fail "CMake could not configure $build:"$'\n'"$log"
}

# usage: build_targets TARGET...
build_targets() {
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    --target "$@" >&2 || fail "the build failed"
}
