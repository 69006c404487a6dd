"""FriCAS, through the `fricas` program. Normal forms are of rows, and it solves A·x = b."""

from .bridge import Adapter, Interpreter, Notation, Output

# Every value has an OutputForm, which is a Lisp expression. A function in FriCAS's own language
# would be compiled again for each ring. A system command has to be on one line.
_FUNCTIONS = (
    r"""(defun ro_infix (e)
      (flet ((factor (f) (format nil (if (and (consp f) (string= (car f) "+")) "(~a)" "~a")
                                     (ro_infix f))))
        (cond ((atom e) (string-left-trim "%" (princ-to-string e)))
              ((string= (car e) "+") (format nil "~{~a~^+~}" (mapcar #'ro_infix (cdr e))))
              ((null (cddr e)) (format nil "~a~a" (car e) (factor (cadr e))))
              (t (reduce (lambda (s f) (format nil "~a~a~a" s (car e) (factor f)))
                         (cddr e) :initial-value (factor (cadr e)))))))""",
    r"""(defun ro_json (e)
      (let ((head (and (consp e) (princ-to-string (car e)))))
        (cond ((equal head "MATRIX") (ro_json (cons 'row (cddr e))))
              ((equal head "BRACKET") (if (consp (cadr e)) (ro_json (cadr e)) "[]"))
              ((member head '("ROW" "AGGLST") :test #'equal)
               (format nil "[~{~a~^,~}]" (mapcar #'ro_json (cdr e))))
              (t (format nil "\"~a\"" (ro_infix e))))))""",
    r"""(defun roecho (text) (format t "~&~a~%" text) (force-output))""",
    r"""(defun rofield (name e)
      (unless (and (atom e) (search "failed" (princ-to-string e)))
        (roecho (format nil "@field ~a ~a" name (ro_json e)))))""",
)
_PRELUDE = "\n".join(
    [
        ")set messages type off",
        ")set messages autoload off",
        ")set messages prompt none",
        ")set output algebra off",
        ")set history off",
        *(f")lisp {' '.join(function.split())}" for function in _FUNCTIONS),
    ]
)
_FIELD = 'ROFIELD("{name}", {value}::OutputForm)$Lisp'
_EMPTY = "new({height}, {width}, 0)$Matrix(ring)"
# None of these may fail, since the language cannot catch an error.
_COPIES = ("copy {name}", "transpose {name}", "subMatrix({name}, 1, {height}, 1, {width})")
_COEFFICIENTS = "[coefficient({p}, k) for k in 0..degree {p}]"
_VALUES = {
    **dict.fromkeys(("flag", "count", "element", "vector", "matrix", "powers"), "{variable}"),
    "indices": "{variable}",
    "polynomial": _COEFFICIENTS.format(p="{variable}"),
    "polynomials": f"[{_COEFFICIENTS.format(p='p')} for p in {{variable}}]",
}


def _over(setup: str, generator: str = "x") -> Notation:
    return Notation(
        setup=f"ring := {setup}",
        generator=generator,
        vector="vector([{entries}])$Vector(ring)",
        matrix="matrix([{rows}])$Matrix(ring)",
        no_rows=_EMPTY,
        no_columns=_EMPTY,
        outputs={
            "matrix": Output(
                new="{name} := new({height}, {width}, 1)$Matrix(ring)",
                used="fill!({name}, (10^30)::ring)",
            )
        },
        alias="{name} := {source}",
        changes=("setsubMatrix!({name}, 1, 1, {source})",),
        others=tuple(f"fill!({each}, 1$ring)" for each in _COPIES),
    )


def _polynomials(base: str) -> Notation:
    return _over(f"UnivariatePolynomial('x, {base})\nx := monomial(1, 1)$ring")


def _extension(base: str) -> Notation:
    extension = f"ring := SimpleAlgebraicExtension({base}, ring, {{f}})\na := generator()$ring"
    return _over(f"UnivariatePolynomial('a, {base})\na := monomial(1, 1)$ring\n{extension}", "a")


ADAPTER = Adapter(
    Interpreter(
        name="fricas",
        command=("fricas", "-nosman"),
        install="`apt install fricas` or `conda install -c conda-forge fricas`",
        limits={"max_side": 12},  # cost: its interpreter reads long lists slowly
        ring_limits={"QQ(a)": {"entry_bits": 128}},  # cost: a 2×2 of 2,700 bits takes it 40 s
        rings={
            "ZZ": _over("Integer"),
            "QQ": _over("Fraction Integer"),
            "GF(p)": _over("PrimeField {m}"),
            "ZZ/m": _over("IntegerMod {m}"),
            "ZZ[i]": _over("Complex Integer", "%i"),
            "QQ[x]": _polynomials("Fraction Integer"),
            "GF(p)[x]": _polynomials("PrimeField {m}"),
            "GF(q)": _extension("PrimeField {m}"),
            "QQ(a)": _extension("Fraction Integer"),
        },
        types={"integers": dict.fromkeys(("GF(p)", "ZZ/m"), _over("Integer"))},
        assignment="{name} := {value}",
        showing="{name}",
        renamed={name: name.title() for name in ("rank", "determinant", "inverse", "count")},
        load=')read "{path}" )quiet',
        suffix=".input",
        echo='ROECHO("{text}")$Lisp',
        version=')lisp (rofield "version" (subseq |$build_version| (length "FriCAS ")))',
        unset='{variable} := "failed"',
        field={kind: _FIELD.replace("{value}", value) for kind, value in _VALUES.items()},
        prelude=_PRELUDE,
        noise=r">> (Error detected within library code:)?",
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
