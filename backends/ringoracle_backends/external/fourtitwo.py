"""4ti2, a set of programs on files. Its language is the shell, and it solves A·x = b.

A value is the text of one of its files: a line with the shape, and a line for each row.
"""

from .bridge import Adapter, Interpreter, Notation

_NAMES = "prefix=$(command -v zsolve > /dev/null || echo 4ti2-)  # Debian renames the programs"
_PRELUDE = r"""
ro_field() {
  local name=$1 kind=$2 words rows= row= k
  [ -n "$3" ] || return 0
  read -r -d '' -a words <<< "$3"
  case $kind in
    flag | count | element) echo "@field $name \"${words[*]}\""; return ;;
  esac
  for ((k = 2; k < ${#words[@]}; k++)); do
    row+=,\"${words[k]}\"
    if (( (k - 1) % words[1] == 0 )); then rows+=,[${row#,}] row=; fi
  done
  [ "$kind" = matrix ] || [ -z "$rows" ] && rows=,[${rows#,}]
  echo "@field $name ${rows#,}"
}
"""
_VERSION = r"""
[[ $("$prefix"zsolve --version) =~ [0-9]+\.[0-9.]*[0-9] ]] &&
  echo "@field version \"$BASH_REMATCH\""
"""

ADAPTER = Adapter(
    Interpreter(
        name="4ti2",
        command=("bash", "--norc"),
        programs=("4ti2-zsolve", "zsolve"),
        writes_files=True,
        install="`apt install 4ti2` or `conda install -c conda-forge 4ti2`",
        convention="vectors=columns,listed=rows",
        rings={
            "ZZ": Notation(
                setup=_NAMES,
                separator=" ",
                vector="'1 {length}\n{entries}'",
                row="{entries}",
                row_separator="\n",
                matrix="'{height} {width}\n{rows}'",
            )
        },
        assignment="{name}={value}",
        showing='echo "${name}"',
        shows_inputs=False,
        load='. "{path}"',
        echo="echo {text}",
        version=_NAMES + _VERSION,
        unset="{variable}=",
        field='ro_field {name} {kind} "${variable}"',
        prelude=_PRELUDE,
        error=r"\S",  # the programs are run with --quiet
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
