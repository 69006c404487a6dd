"""What FFLAS-FFPACK and LinBox share: they compute in Givaro's rings, each named `F`."""

from .bridge import Output

_PLAIN = Output(show='std::cout << "{name}: " << {name} << std::endl;')
PLAIN_OUTPUTS = {
    "flag": _PLAIN,
    "count": _PLAIN,
    "indices": Output(
        show='std::cout << "{name}:";\n'
        'for (long k = 0; k < {name}_length; k++) std::cout << " " << {name}[k];'
    ),
}
SHOWING = 'show("{name}", written(F, {name}));'
# Each library adds `written` for its own matrices.
WRITING = """struct Table { size_t height, width; std::vector<std::string> entries; };
template <class Field> std::string written(const Field &F, const typename Field::Element &x) {
    Givaro::Integer value;
    return F.convert(value, x);
}
template <class T> std::string written(const Givaro::ModularBalanced<T> &F, const T &x) {
    return std::to_string((long)x + (x < 0 ? (long)F.characteristic() : 0));
}
template <class Field, class Vector> std::vector<std::string> listed(const Field &F, Vector &v) {
    std::vector<std::string> list;
    for (size_t k = 0; k < v.size(); k++) list.push_back(written(F, v[k]));
    return list;
}
template <class Field> auto written(const Field &, const std::vector<std::string> &v) { return v; }
inline void show(const char *name, const std::vector<std::string> &v, size_t width = 0) {
    std::cout << name << ":";
    for (size_t k = 0; k < v.size(); k++)
        std::cout << (width && k % width == 0 ? "\\n" : " ") << v[k];
    std::cout << std::endl;
}
inline void show(const char *name, const std::string &x) {
    show(name, std::vector<std::string>{x});
}
inline void show(const char *name, const Table &M) { show(name, M.entries, M.width); }"""


def ring_setup(ring: str) -> str:
    """The statements that define `Field` and `F`, for a type such as `Modular<double>`."""
    modulus = "" if ring.startswith("ZRing") else "{Givaro::Integer(modulus)}"
    if modulus and "Integer" not in ring:
        modulus = "(atol(modulus))"
    return (
        f"typedef Givaro::{ring.replace('<Integer', '<Givaro::Integer')} Field; Field F{modulus};"
    )
