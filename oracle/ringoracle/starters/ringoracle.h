/* ringoracle's protocol for C99 and C++11, on POSIX. Include it in one file of your adapter.
 *
 *     static void det(void) {
 *         ro_value *A = ro_input("A");
 *         ro_answer("determinant", ro_from_long(my_det(ro_rows(A), ro_longs(A))));
 *     }
 *
 *     int main(void) {
 *         ro_routine("my_det", "determinant", "ZZ", det, "", "max_side=4,entry_bits=12");
 *         return ro_serve("mylib", "1.0");
 *     }
 *
 * All that these functions return lives until the case has its reply, and is then freed.
 * What your code prints goes to standard error. Names that end in _ are private.
 * Built with -fsanitize=address, it looks for leaks after each case, and may run a routine twice.
 */
#ifndef RINGORACLE_H
#define RINGORACLE_H

#include <errno.h>
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __cplusplus
#include <exception>
#define RO_NORETURN_ [[noreturn]]
#elif defined(__GNUC__)
#define RO_NORETURN_ __attribute__((noreturn))
#else
#define RO_NORETURN_
#endif

#if defined(__SANITIZE_ADDRESS__)
#define RO_SANITIZED_
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RO_SANITIZED_
#endif
#endif
#ifdef RO_SANITIZED_
#include <sanitizer/lsan_interface.h>
#ifdef __cplusplus
extern "C"
#endif
size_t __sanitizer_get_current_allocated_bytes(void); /* GCC ships no header for it */
#endif

/* A number, a list, a matrix or a record. An element is a number, or a list of coefficients. */
typedef struct ro_value ro_value;

/* ---- The greeting ---- */

/* Offer a routine. `rings` is like "ZZ,GF(p)". `convention` and `limits` are written as for the
 * flags --convention and --limit, and may be "". The texts must outlive ro_serve. */
static inline void ro_routine(const char *name, const char *operation, const char *rings,
                              void (*function)(void), const char *convention, const char *limits);
/* Greet, and answer cases until the input ends. The result is main's. */
static inline int ro_serve(const char *name, const char *version);

/* ---- The case ---- */

static inline ro_value *ro_input(const char *field);
static inline int ro_has(const char *field);     /* whether an optional field is given */
static inline int ro_wants(const char *witness); /* whether the oracle would like it */
static inline ro_value *ro_ring(void);           /* its name, or an order's base and table */
static inline const char *ro_family(void);       /* such as "GF(p)" */
static inline ro_value *ro_modulus(void);        /* its p or m, or 0 */
/* Over GF(q), QQ(a) and O(d), the monic polynomial of the generator, constant first. */
static inline ro_value *ro_relation(void);

/* ---- Reading a value ---- */

static inline long ro_rows(const ro_value *matrix);
static inline long ro_columns(const ro_value *matrix);
static inline ro_value *ro_entry(const ro_value *matrix, long i, long j);
static inline long ro_length(const ro_value *list);
static inline ro_value *ro_item(const ro_value *list, long i);
static inline ro_value *ro_field(const ro_value *record, const char *key); /* NULL if absent */
static inline const char *ro_text(const ro_value *number); /* of any length: "-12" or "3/4" */
static inline ro_value *ro_numerator(const ro_value *number);
static inline ro_value *ro_denominator(const ro_value *number);

/* ---- Machine integers. Each of these declines the case if a number does not fit. ---- */

static inline long long ro_long(const ro_value *number);
static inline unsigned long long ro_ulong(const ro_value *number);
static inline long long *ro_longs(const ro_value *value); /* a list, or a matrix row by row */
static inline long long ro_add(long long a, long long b);
static inline long long ro_subtract(long long a, long long b);
static inline long long ro_multiply(long long a, long long b);

/* ---- Making a value ---- */

static inline ro_value *ro_from_text(const char *text); /* which is copied */
static inline ro_value *ro_from_long(long long x);
static inline ro_value *ro_from_ulong(unsigned long long x);
static inline ro_value *ro_from_longs(long length, const long long *items);
static inline ro_value *ro_matrix_from_longs(long rows, long columns, const long long *entries);
static inline ro_value *ro_natural(long long n); /* a rank, an index or an exponent */
static inline ro_value *ro_flag(int is_true);
static inline ro_value *ro_list(void);
static inline ro_value *ro_append(ro_value *list, ro_value *item); /* returns the list */
static inline ro_value *ro_matrix(long rows, long columns);        /* every entry must be set */
static inline void ro_set(ro_value *matrix, long i, long j, ro_value *entry);
static inline ro_value *ro_record(void);
static inline ro_value *ro_put(ro_value *record, const char *key, ro_value *value);
static inline void *ro_allocate(size_t count, size_t size); /* zeroed */

/* ---- The reply ---- */

static inline void ro_answer(const char *field, ro_value *value);
static inline void ro_snippet(const char *code); /* shown with a failure */
/* Under the convention inputs=kept: a matrix or a vector of the input, as it is after your call. */
static inline void ro_input_after(const char *field, ro_value *value);
/* These two leave the routine at once: by longjmp in C, so that only ro_allocate's memory is
 * freed, and by an exception in C++. There, any other exception is an error too. */
RO_NORETURN_ static inline void ro_decline(const char *why);
RO_NORETURN_ static inline void ro_fail(const char *why); /* such as "Overflow: in row 3" */

/* ======== The rest is the implementation. ======== */

typedef enum { RO_TEXT_, RO_WORD_, RO_LIST_, RO_RECORD_ } ro_kind_; /* a word has no quotes */

struct ro_value {
    ro_kind_ kind;
    const char *text;
    long length, capacity;
    ro_value **items; /* in a record, keys and values in turn */
};

typedef union ro_block_ {
    union ro_block_ *next;
    long double alignment;
} ro_block_;

typedef struct {
    const char *name, *operation, *rings, *convention, *limits;
    void (*function)(void);
} ro_routine_;

typedef struct {
    char *bytes;
    size_t length, capacity;
} ro_buffer_;

static struct ro_state_ {
    ro_routine_ *routines;
    size_t count;
    ro_block_ *blocks;
    size_t allocated; /* bytes, in all blocks so far */
    ro_buffer_ line;
    ro_value *request, *reply, *answer;
    int is_in_routine;
    jmp_buf leaving;
} ro_;

#ifdef __cplusplus
struct ro_leaving_ {};
#endif

RO_NORETURN_ static inline void ro_exit_(const char *why) {
    fprintf(stderr, "ringoracle.h: %s\n", why);
    exit(2);
}

RO_NORETURN_ static inline void ro_leave_(const char *key, const char *why) {
    if (!ro_.is_in_routine) ro_exit_(why);
    ro_put(ro_.reply, key, ro_from_text(why));
#ifdef __cplusplus
    throw ro_leaving_();
#else
    longjmp(ro_.leaving, 1);
#endif
}

RO_NORETURN_ static inline void ro_decline(const char *why) { ro_leave_("unsupported", why); }
RO_NORETURN_ static inline void ro_fail(const char *why) { ro_leave_("error", why); }

static inline void *ro_allocate(size_t count, size_t size) {
    ro_block_ *block = NULL;
    if (!size || count <= ((size_t)-1 / 2 - sizeof *block) / size)
        block = (ro_block_ *)calloc(1, sizeof *block + count * size);
    if (!block) ro_exit_("out of memory");
    ro_.allocated += sizeof *block + count * size;
    block->next = ro_.blocks;
    ro_.blocks = block;
    return block + 1;
}

static inline void ro_free_all_(void) {
    while (ro_.blocks) {
        ro_block_ *next = ro_.blocks->next;
        free(ro_.blocks);
        ro_.blocks = next;
    }
}

RO_NORETURN_ static inline void ro_misuse_(const char *what, const char *name) {
    char *why = (char *)ro_allocate(strlen(what) + strlen(name) + 16, 1);
    ro_fail(strcat(strcat(strcpy(why, "AdapterError: "), what), name));
}

static inline ro_value *ro_new_(ro_kind_ kind, const char *text, size_t length) {
    ro_value *value = (ro_value *)ro_allocate(1, sizeof *value + length + 1);
    value->kind = kind;
    value->text = (const char *)memcpy(value + 1, text, length);
    return value;
}

static inline ro_value *ro_push_(ro_value *whole, ro_value *part) {
    if (whole->length == whole->capacity) {
        ro_value **old = whole->items;
        whole->capacity = 2 * whole->capacity + 4;
        whole->items = (ro_value **)ro_allocate((size_t)whole->capacity, sizeof *old);
        if (old) memcpy(whole->items, old, (size_t)whole->length * sizeof *old);
    }
    whole->items[whole->length++] = part;
    return whole;
}

static inline ro_value *ro_field(const ro_value *record, const char *key) {
    if (!record || record->kind != RO_RECORD_) ro_misuse_("no matrix or record to give ", key);
    for (long i = 0; i < record->length; i += 2)
        if (!strcmp(record->items[i]->text, key)) return record->items[i + 1];
    return NULL;
}

static inline ro_value *ro_required_(const ro_value *record, const char *key) {
    ro_value *value = ro_field(record, key);
    if (!value) ro_misuse_("there is no field ", key);
    return value;
}

static inline long ro_length(const ro_value *list) {
    if (!list || list->kind != RO_LIST_) ro_misuse_("a list was expected", "");
    return list->length;
}

static inline ro_value **ro_slot_(const ro_value *list, long i) {
    if (i >= ro_length(list) || i < 0) ro_misuse_("an index is out of range", "");
    return list->items + i;
}

static inline const char *ro_text(const ro_value *number) {
    if (!number || number->kind > RO_WORD_) ro_misuse_("a number was expected", "");
    return number->text;
}

static inline ro_value *ro_item(const ro_value *list, long i) { return *ro_slot_(list, i); }
static inline long ro_rows(const ro_value *matrix) {
    return (long)ro_long(ro_item(ro_required_(matrix, "shape"), 0));
}
static inline long ro_columns(const ro_value *matrix) {
    return (long)ro_long(ro_item(ro_required_(matrix, "shape"), 1));
}
static inline ro_value *ro_entry(const ro_value *matrix, long i, long j) {
    return ro_item(ro_item(ro_required_(matrix, "rows"), i), j);
}

static inline ro_value *ro_numerator(const ro_value *number) {
    return ro_new_(RO_TEXT_, ro_text(number), strcspn(ro_text(number), "/"));
}

static inline ro_value *ro_denominator(const ro_value *number) {
    const char *slash = strchr(ro_text(number), '/');
    return ro_from_text(slash ? slash + 1 : "1");
}

static inline long long ro_long(const ro_value *number) {
    char *end;
    errno = 0;
    long long x = strtoll(ro_text(number), &end, 10);
    if (errno || *end) ro_decline("a number is no long long");
    return x;
}

static inline unsigned long long ro_ulong(const ro_value *number) {
    char *end;
    errno = 0;
    unsigned long long x = strtoull(ro_text(number), &end, 10);
    if (errno || *end || *number->text == '-') ro_decline("a number is no unsigned long long");
    return x;
}

static inline long long *ro_longs(const ro_value *value) {
    int is_list = value && value->kind == RO_LIST_;
    long width = is_list ? 1 : ro_columns(value);
    long count = is_list ? value->length : ro_rows(value) * width;
    long long *all = (long long *)ro_allocate((size_t)count, sizeof *all);
    for (long k = 0; k < count; k++)
        all[k] = ro_long(is_list ? value->items[k] : ro_entry(value, k / width, k % width));
    return all;
}

static inline long long ro_add(long long a, long long b) {
    if (b > 0 ? a > LLONG_MAX - b : a < LLONG_MIN - b) ro_decline("it overflows a long long");
    return a + b;
}

static inline long long ro_subtract(long long a, long long b) {
    if (b > 0 ? a < LLONG_MIN + b : a > LLONG_MAX + b) ro_decline("it overflows a long long");
    return a - b;
}

static inline long long ro_multiply(long long a, long long b) {
    if (a > 0 ? (b > 0 ? a > LLONG_MAX / b : b < LLONG_MIN / a)
              : (b > 0 ? a < LLONG_MIN / b : a && b < LLONG_MAX / a))
        ro_decline("it overflows a long long");
    return a * b;
}

static inline ro_value *ro_from_text(const char *text) {
    if (!text) ro_misuse_("a text is NULL", "");
    return ro_new_(RO_TEXT_, text, strlen(text));
}

static inline ro_value *ro_from_long(long long x) {
    char digits[48];
    snprintf(digits, sizeof digits, "%lld", x);
    return ro_from_text(digits);
}

static inline ro_value *ro_from_ulong(unsigned long long x) {
    char digits[48];
    snprintf(digits, sizeof digits, "%llu", x);
    return ro_from_text(digits);
}

static inline ro_value *ro_word_(ro_value *text) {
    text->kind = RO_WORD_;
    return text;
}

static inline ro_value *ro_natural(long long n) { return ro_word_(ro_from_long(n)); }
static inline ro_value *ro_flag(int is_true) {
    return ro_word_(ro_from_text(is_true ? "true" : "false"));
}
static inline ro_value *ro_list(void) { return ro_new_(RO_LIST_, "", 0); }
static inline ro_value *ro_record(void) { return ro_new_(RO_RECORD_, "", 0); }

static inline ro_value *ro_append(ro_value *list, ro_value *item) {
    (void)ro_length(list);
    return ro_push_(list, item);
}

static inline ro_value *ro_put(ro_value *record, const char *key, ro_value *value) {
    if (!value) ro_misuse_("the value is NULL for ", key);
    if (ro_field(record, key)) ro_misuse_("there is already a field ", key);
    return ro_push_(ro_push_(record, ro_from_text(key)), value);
}

static inline ro_value *ro_matrix(long rows, long columns) {
    ro_value *shape = ro_push_(ro_push_(ro_list(), ro_natural(rows)), ro_natural(columns));
    ro_value *all = ro_list();
    for (long i = 0; i < rows; i++) {
        ro_value *row = ro_list();
        for (long j = 0; j < columns; j++) ro_push_(row, NULL);
        ro_push_(all, row);
    }
    return ro_put(ro_put(ro_record(), "shape", shape), "rows", all);
}

static inline void ro_set(ro_value *matrix, long i, long j, ro_value *entry) {
    *ro_slot_(ro_item(ro_required_(matrix, "rows"), i), j) = entry;
}

static inline ro_value *ro_from_longs(long length, const long long *items) {
    ro_value *list = ro_list();
    for (long i = 0; i < length; i++) ro_push_(list, ro_from_long(items[i]));
    return list;
}

static inline ro_value *ro_matrix_from_longs(long rows, long columns, const long long *entries) {
    ro_value *matrix = ro_matrix(rows, columns);
    for (long i = 0; i < rows; i++)
        for (long j = 0; j < columns; j++) ro_set(matrix, i, j, ro_from_long(*entries++));
    return matrix;
}

static inline ro_value *ro_input(const char *field) {
    return ro_required_(ro_required_(ro_.request, "input"), field);
}
static inline int ro_has(const char *field) {
    return ro_field(ro_required_(ro_.request, "input"), field) != NULL;
}
static inline void ro_answer(const char *field, ro_value *value) {
    ro_put(ro_.answer, field, value);
}
static inline void ro_snippet(const char *code) {
    ro_put(ro_.reply, "snippet", ro_from_text(code));
}

static inline void ro_input_after(const char *field, ro_value *value) {
    if (!ro_field(ro_.reply, "input")) ro_put(ro_.reply, "input", ro_record());
    ro_put(ro_field(ro_.reply, "input"), field, value);
}

static inline int ro_wants(const char *witness) {
    ro_value *wanted = ro_field(ro_.request, "want");
    for (long i = 0; wanted && i < ro_length(wanted); i++)
        if (!strcmp(ro_text(wanted->items[i]), witness)) return 1;
    return 0;
}

static inline ro_value *ro_ring(void) { return ro_required_(ro_.request, "ring"); }
static inline int ro_starts_(const char *text, const char *start) {
    return !strncmp(text, start, strlen(start));
}

static inline const char *ro_family(void) {
    const char *name = ro_ring()->text;
    int is_finite = ro_starts_(name, "GF(");
    if (ro_ring()->kind == RO_RECORD_) return "order";
    if (strstr(name, "[a]")) return is_finite ? "GF(q)" : "QQ(a)";
    if (strstr(name, "[x]")) return is_finite ? "GF(p)[x]" : "QQ[x]";
    if (is_finite) return "GF(p)";
    if (ro_starts_(name, "ZZ/")) return "ZZ/m";
    if (ro_starts_(name, "Bool(")) return "Bool(k)";
    if (ro_starts_(name, "O(") || !strcmp(name, "ZZ[i]")) return "O(d)";
    return name;
}

static inline ro_value *ro_modulus(void) {
    ro_value *ring = ro_ring();
    const char *name = ro_text(ring->kind == RO_RECORD_ ? ro_required_(ring, "base") : ring);
    if (!ro_starts_(name, "GF(") && !ro_starts_(name, "ZZ/")) return ro_from_text("0");
    return ro_new_(RO_TEXT_, name + 3, strspn(name + 3, "0123456789"));
}

static inline ro_value *ro_relation(void) {
    const char *name = ro_ring()->text, *at = strstr(name, "]/(");
    ro_value *all = ro_list();
    if (!strcmp(ro_family(), "O(d)")) {
        long long d = *name == 'O' ? strtoll(name + 2, NULL, 10) : -1, is_half = (1 - d) % 4 == 0;
        long long coefficients[] = {is_half ? (1 - d) / 4 : -d, -is_half, 1};
        return ro_from_longs(3, coefficients);
    }
    if (!at) ro_misuse_("no generator has a polynomial over ", ro_family());
    for (at += 3; *at && *at != ')';) { /* one term, such as -3/2*a^2 */
        int is_negative = *at == '-';
        const char *start = at + (*at == '+');
        size_t length = strspn(at = start + is_negative, "0123456789/");
        ro_value *coefficient = length ? ro_new_(RO_TEXT_, start, length + (size_t)is_negative)
                                       : ro_from_long(is_negative ? -1 : 1);
        long degree = 0;
        at += length + (at[length] == '*');
        if (*at == 'a') degree = *++at == '^' ? strtol(at + 1, NULL, 10) : 1;
        at += strcspn(at, "+-)");
        while (all->length <= degree) ro_push_(all, ro_from_text("0"));
        *ro_slot_(all, degree) = coefficient;
    }
    return all;
}

/* A string keeps its escapes, since only the id can have any, and that is sent back as it came. */
static inline ro_value *ro_parse_(const char **at, int depth) {
    const char *start = *at += strspn(*at, " \t\r");
    if (*start == '"') {
        for (++*at; **at != '"'; ++*at) {
            *at += **at == '\\';
            if (!**at) ro_exit_("a request is not JSON");
        }
        return ro_new_(RO_TEXT_, start + 1, (size_t)((*at)++ - start - 1));
    }
    if (*start != '[' && *start != '{') {
        if ((*at += strspn(start, "-0123456789aeflnrstu")) == start)
            ro_exit_("a request is not JSON");
        return ro_new_(RO_WORD_, start, (size_t)(*at - start));
    }
    ro_value *whole = *start == '[' ? ro_list() : ro_record();
    if (depth > 64) ro_exit_("a request is nested too deeply");
    for (++*at;;) {
        int is_after_key = *start == '{' && whole->length % 2;
        *at += strspn(*at, " \t\r");
        if (!is_after_key && **at == (*start == '[' ? ']' : '}')) break;
        if (whole->length && *(*at)++ != (is_after_key ? ':' : ','))
            ro_exit_("a request is not JSON");
        ro_push_(whole, ro_parse_(at, depth + 1));
    }
    ++*at;
    return whole;
}

static inline void ro_emit_(int byte) {
    ro_buffer_ *line = &ro_.line;
    if (line->length == line->capacity) {
        char *larger = (char *)realloc(line->bytes, line->capacity = 2 * line->capacity + 256);
        if (!larger) ro_exit_("out of memory");
        line->bytes = larger;
    }
    line->bytes[line->length++] = (char)byte;
}

static inline void ro_emit_all_(const char *text) {
    while (*text) ro_emit_(*text++);
}

static inline void ro_write_(const ro_value *value) {
    if (!value || value->kind == RO_WORD_) {
        ro_emit_all_(value ? value->text : "null");
    } else if (value->kind == RO_TEXT_) {
        ro_emit_('"');
        for (const char *at = value->text; *at; at++) {
            char escape[16];
            if (*at == '"' || *at == '\\' || (unsigned char)*at < ' ') {
                snprintf(escape, sizeof escape, "\\u%04x", (unsigned)*at);
                ro_emit_all_(escape);
            } else {
                ro_emit_(*at);
            }
        }
        ro_emit_('"');
    } else {
        int is_list = value->kind == RO_LIST_;
        ro_emit_(is_list ? '[' : '{');
        for (long i = 0; i < value->length; i++) {
            if (i) ro_emit_(!is_list && i % 2 ? ':' : ',');
            ro_write_(value->items[i]);
        }
        ro_emit_(is_list ? ']' : '}');
    }
}

/* Write a line, and free all values. False if nobody reads any more. */
static inline int ro_send_(int output, const ro_value *message) {
    fflush(stdout);
    ro_.line.length = 0;
    ro_write_(message);
    ro_emit_('\n');
    ro_free_all_();
    for (size_t sent = 0; sent < ro_.line.length;) {
        ssize_t more = write(output, ro_.line.bytes + sent, ro_.line.length - sent);
        if (more < 0 && errno != EINTR) return 0;
        if (more > 0) sent += (size_t)more;
    }
    return 1;
}

/* The next request, or NULL at the end of the input. */
static inline ro_value *ro_receive_(void) {
    int byte;
    ro_.line.length = 0;
    while ((byte = getchar()) != EOF && (byte != '\n' || !ro_.line.length))
        if (byte != '\n') ro_emit_(byte);
    if (!ro_.line.length) return NULL;
    ro_emit_(0);
    const char *at = ro_.line.bytes;
    return ro_parse_(&at, 0);
}

/* The parts between commas, without their blanks. */
static inline ro_value *ro_split_(const char *text) {
    ro_value *parts = ro_list();
    while (text && *(text += strspn(text, ", "))) {
        char *part = (char *)ro_allocate(strcspn(text, ",") + 1, 1), *end = part;
        for (; *text && *text != ','; text++)
            if (*text != ' ') *end++ = *text;
        ro_push_(parts, ro_from_text(part));
    }
    return parts;
}

static inline ro_value *ro_limits_(const char *text) {
    ro_value *parts = ro_split_(text), *limits = ro_record();
    for (long i = 0; i < parts->length; i++) {
        const char *part = parts->items[i]->text, *sign = strchr(part, '=');
        ro_value *value = ro_from_text(sign ? sign + 1 : "true");
        const char *word = value->text; /* what is neither a number nor a flag stays text */
        if (!strcmp(word, "true") || !strcmp(word, "false")) value = ro_word_(value);
        else if (*word && !word[strspn(word, "0123456789")]) value = ro_natural(ro_long(value));
        ro_put(limits, ro_new_(RO_TEXT_, part, strcspn(part, "="))->text, value);
    }
    return limits;
}

static inline void ro_routine(const char *name, const char *operation, const char *rings,
                              void (*function)(void), const char *convention, const char *limits) {
    ro_routine_ routine = {name, operation, rings, convention, limits, function};
    ro_routine_ *all = (ro_routine_ *)realloc(ro_.routines, (ro_.count + 1) * sizeof routine);
    if (!all) ro_exit_("out of memory");
    (ro_.routines = all)[ro_.count++] = routine;
}

static inline ro_value *ro_greeting_(const char *name, const char *version) {
    ro_value *greeting = ro_put(ro_record(), "protocol", ro_natural(1)), *entries = ro_list();
    for (size_t i = 0; i < ro_.count; i++) {
        const ro_routine_ *routine = ro_.routines + i;
        ro_value *entry = ro_put(ro_record(), "name", ro_from_text(routine->name));
        ro_put(entry, "operation", ro_from_text(routine->operation));
        ro_put(entry, "rings", ro_split_(routine->rings));
        if (routine->convention && *routine->convention)
            ro_put(entry, "convention", ro_from_text(routine->convention));
        ro_push_(entries, ro_put(entry, "limits", ro_limits_(routine->limits)));
    }
    ro_put(greeting, "name", ro_from_text(name));
    if (version && *version) ro_put(greeting, "version", ro_from_text(version));
#ifdef RO_SANITIZED_
    ro_put(greeting, "sanitized", ro_flag(1));
#endif
    return ro_put(greeting, "routines", entries);
}

/* Of the routines with the request's name, that which names the ring, or else its family. One that
 * is alone also gets a ring that it has spelt otherwise. */
static inline void ro_dispatch_(void) {
    ro_value *name = ro_field(ro_.request, "routine");
    const char *operation = ro_text(ro_required_(ro_.request, "operation"));
    void (*chosen)(void) = NULL;
    int best = 0, is_ambiguous = 0;
    for (size_t i = 0; i < ro_.count; i++) {
        const ro_routine_ *routine = ro_.routines + i;
        if (strcmp(routine->operation, operation) || (name && strcmp(routine->name, name->text)))
            continue;
        ro_value *claims = ro_split_(routine->rings);
        int fit = name != NULL;
        for (long k = 0; k < claims->length; k++) {
            if (!strcmp(claims->items[k]->text, ro_ring()->text)) fit = 3;
            if (!strcmp(claims->items[k]->text, ro_family()) && fit < 2) fit = 2;
        }
        is_ambiguous |= fit == 1 && best == 1 && chosen != routine->function;
        if (fit > best) best = fit, chosen = routine->function;
    }
    if (!chosen) ro_decline("no routine claims this case");
    if (best == 1 && is_ambiguous) ro_misuse_("no routine spells the ring as ", ro_ring()->text);
    chosen();
    ro_put(ro_.reply, "answer", ro_.answer);
}

static inline void ro_attempt_(void) {
    ro_.is_in_routine = 1;
#ifdef __cplusplus
    try {
        ro_dispatch_();
    } catch (const ro_leaving_ &) {
    } catch (const std::exception &error) {
        char *why = (char *)ro_allocate(strlen(error.what()) + 16, 1);
        ro_put(ro_.reply, "error", ro_from_text(strcat(strcpy(why, "Exception: "), error.what())));
    } catch (...) {
        ro_put(ro_.reply, "error", ro_from_text("Exception: it is no std::exception"));
    }
#else
    if (!setjmp(ro_.leaving)) ro_dispatch_();
#endif
    ro_.is_in_routine = 0;
}

/* A routine that leaves early cannot free its memory, and a library may fill a cache on its first
 * call. So the first run is not watched. If it answers and has kept memory, a second one is. */
static inline void ro_attempt_watched_(void) {
#ifdef RO_SANITIZED_
    size_t others = __sanitizer_get_current_allocated_bytes() - ro_.allocated;
    __lsan_disable();
    ro_attempt_();
    __lsan_enable();
    ro_value *reply = ro_.reply;
    if (others == __sanitizer_get_current_allocated_bytes() - ro_.allocated) return;
    if (!ro_field(reply, "answer")) return;
    ro_.reply = ro_record();
    ro_.answer = ro_record();
    ro_attempt_();
    ro_.reply = reply;
    __lsan_do_recoverable_leak_check();
#else
    ro_attempt_();
#endif
}

static inline int ro_serve(const char *name, const char *version) {
    int output = dup(1);
    if (output < 0 || dup2(2, 1) < 0) ro_exit_("a standard stream is closed");
    int is_read = ro_send_(output, ro_greeting_(name, version));
    while (is_read && (ro_.request = ro_receive_()) != NULL) {
        const char *id = ro_text(ro_required_(ro_.request, "id"));
        char *quoted = (char *)ro_allocate(strlen(id) + 3, 1);
        strcat(strcat(strcpy(quoted, "\""), id), "\"");
        ro_.reply = ro_put(ro_record(), "id", ro_word_(ro_from_text(quoted)));
        ro_.answer = ro_record();
        ro_attempt_watched_();
        is_read = ro_send_(output, ro_.reply);
    }
    free(ro_.line.bytes);
    free(ro_.routines);
    memset(&ro_, 0, sizeof ro_);
    close(output);
    return !is_read;
}

#endif
