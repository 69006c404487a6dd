"""Normaliz, a program on files that computes with cones and lattices. Its language is the shell.

A matrix is a Bash array of its rows, as they stand in an input file, and a vector one of entries.
"""

from .bridge import Adapter, Interpreter, Notation

# Each snippet starts with these, which write its input and read its output. An empty list of
# inequalities stops Normaliz from keeping to the positive orthant.
_FILES = r"""nmz() {
  local first=($1); shift
  rm -f p.*
  { echo "amb_space ${#first[@]} inequalities 0"; cat; } > p.in
  normaliz -x=1 "$@" p
}
block() {
  local type=$1; shift
  printf '%s\n' "$type $#" "$@"
}
listed() {
  local line k
  local -n into=$1
  while read -r line; do
    [[ $line =~ ^([0-9]+)\ .*$2.*:$ ]] || continue
    into=()
    for ((k = BASH_REMATCH[1]; k > 0; k--)); do read -r line; into+=("$line"); done
    return 0
  done < p.out
  return 1
}
generated_lattice() {
  listed "$1" 'generated +lattice' && return
  # It is not printed when it is the whole of the ambient lattice.
  local -n whole=$1
  local i j row n=$(stated 'embedding dimension')
  whole=()
  for ((i = 0; i < n; i++)); do
    row=; for ((j = 0; j < n; j++)); do row+=" $((i == j))"; done
    whole+=("$row")
  done
}
stated() { sed -n "s/^$1 = \([0-9]*\).*/\1/p" p.out; }"""
# If a signal ends Normaliz, the shell ends by the same one, so that the outcome is a crash.
_PRELUDE = r"""
normaliz() {
  command normaliz "$@"
  local status=$?
  ((status > 128)) && kill -$((status - 128)) $$
  return $status
}
ro_list() {
  local word words=
  for word; do words+=,\"$word\"; done
  printf '[%s]' "${words#,}"
}
ro_field() {
  declare -p "$1" &> /dev/null || return 0
  local -n value=$1
  local row comma=
  printf '@field %s ' "$1"
  case $2 in
    matrix)
      printf [
      for row in "${value[@]}"; do printf "$comma"; ro_list $row; comma=,; done
      printf ] ;;
    vector) ro_list ${value[@]} ;;
    *) printf '"%s"' "$value" ;;
  esac
  echo
}
"""
_VERSION = r"""
[[ $(normaliz --version) =~ [0-9]+\.[0-9.]*[0-9] ]] && echo "@field version \"$BASH_REMATCH\""
"""
_ARRAYS = Notation(
    setup=_FILES,
    separator=" ",
    vector="({entries})",
    row="'{entries}'",
    row_separator=" ",
    matrix="({rows})",
)

ADAPTER = Adapter(
    Interpreter(
        name="normaliz",
        command=("bash", "--norc"),
        programs=("normaliz",),
        writes_files=True,
        install="`apt install normaliz` or `conda install -c conda-forge normaliz`",
        limits={"min_side": 1},  # manual: the dimension is positive. No limit says that alone
        rings={"ZZ": _ARRAYS, "QQ": _ARRAYS, "ZZ/m": _ARRAYS},
        assignment="{name}={value}",
        showing=r'printf "%s\n" "${{name}[@]}"',
        shows_inputs=False,
        load='. "{path}"',
        echo="echo {text}",
        version=_VERSION,
        unset="unset {variable}",
        field="ro_field {name} {kind}",
        prelude=_PRELUDE,
        error=r"\S",  # it prints nothing unless it fails
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
