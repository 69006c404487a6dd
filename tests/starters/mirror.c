/* An adapter that uses all of the header. `copy` rebuilds whatever input it is sent. */
#include "ringoracle.h"

static ro_value *rebuilt(const ro_value *value) {
    if (value->kind == RO_TEXT_) return ro_from_text(ro_text(value));
    if (value->kind == RO_WORD_)
        return *value->text > '9' ? ro_flag(*value->text == 't') : ro_natural(ro_long(value));
    ro_value *made = value->kind == RO_LIST_ ? ro_list() : ro_record();
    if (value->kind == RO_LIST_) {
        for (long i = 0; i < ro_length(value); i++) ro_append(made, rebuilt(ro_item(value, i)));
    } else if (ro_field(value, "shape") && ro_field(value, "rows")) {
        made = ro_matrix(ro_rows(value), ro_columns(value));
        for (long i = 0; i < ro_rows(value); i++)
            for (long j = 0; j < ro_columns(value); j++)
                ro_set(made, i, j, rebuilt(ro_entry(value, i, j)));
    } else {
        for (long i = 0; i < value->length; i += 2)
            ro_put(made, value->items[i]->text, rebuilt(value->items[i + 1]));
    }
    return made;
}

static void copy(void) {
    ro_answer("input", rebuilt(ro_field(ro_.request, "input")));
    ro_answer("family", ro_from_text(ro_family()));
    ro_answer("modulus", ro_modulus());
    if (strstr("GF(q) QQ(a) O(d)", ro_family()) && strlen(ro_family()) > 2)
        ro_answer("relation", ro_relation());
}

static void machine(void) {
    const char *what = ro_text(ro_input("what"));
    puts("chatter");
    if (*what == 'u') {
        ro_answer("x", ro_from_ulong(ro_ulong(ro_item(ro_input("v"), 0))));
        return;
    }
    long long *v = ro_longs(ro_input("v"));
    if (*what == '+') *v = ro_add(v[0], v[1]);
    if (*what == '-') *v = ro_subtract(v[0], v[1]);
    if (*what == '*') *v = ro_multiply(v[0], v[1]);
    ro_answer("x", ro_item(ro_from_longs(1, v), 0));
}

static void other(void) {
    ro_snippet("f(\"a\\b\")\n");
    if (ro_has("fail")) ro_fail("Mine: \"no\"");
#ifdef __cplusplus
    if (ro_has("throw")) throw std::exception();
#endif
    if (ro_has("q")) ro_answer("top", ro_numerator(ro_input("q")));
    if (ro_has("q")) ro_answer("bottom", ro_denominator(ro_input("q")));
    if (ro_has("outside")) ro_entry(ro_input("A"), 5, 0);
    ro_value *A = ro_input("A");
    if (ro_wants("U")) ro_answer("U", ro_matrix_from_longs(ro_rows(A), ro_columns(A), ro_longs(A)));
}

int main(void) {
    ro_routine("copy", "any", "ZZ", copy, NULL, NULL);
    ro_routine("split", "any", "GF(p), ZZ", machine, "vectors=columns", "square, max_side=03");
    ro_routine("split", "any", "GF(7)", other, "", "integral=false");
    return ro_serve("mirror", "1");
}
