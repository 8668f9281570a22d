/* The sweep along the pipes, in C. It does what NumpySweep in sweep.py does, operation for
 * operation, so that both give the same numbers; the method is explained there, and the rows of
 * the arrays in arrays.py. */

#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <math.h>
#include <stdint.h>

#if defined(_MSC_VER)
#define INLINE static __forceinline
#define restrict __restrict
#else
#define INLINE static inline __attribute__((always_inline))
#endif

enum { HEAD, CAVITY = 2, VAPOUR = 4, HIGH, LOW, HIGH_AT, LOW_AT, LARGEST, SHARED_ROWS };
enum { ARRIVING = SHARED_ROWS, LEAVING = ARRIVING + 2, AHEAD = LEAVING + 2, BEHIND, SECTION_ROWS };
enum { GAS = SHARED_ROWS, STORAGE, DEMAND, INFLOW, EXCESS, IMPEDANCE, JOINT_ROWS };
enum { WAVE, BASE, FRICTION, REACH_GAS, START_WAVE, START_EASE, END_WAVE, END_EASE, SPAN_ROWS };
enum { FIRST, LAST, START, END, END_ROWS };
enum { NO_CAVITIES, VAPOUR_CAVITIES, GAS_CAVITIES };
enum { SECTIONS, JOINTS, SPANS, ENDS, ARRAYS };

#define NOISE 1e-6

typedef struct Sweep {
    Py_buffer arrays[ARRAYS];
    double rate; /* 1 / (2 dt) */
    int cavities, unsteady;
    void (*pipes)(const struct Sweep *, long long);
} Sweep;

INLINE Py_ssize_t width(const Sweep *s, int array) { return s->arrays[array].shape[1]; }

INLINE double *row(const Sweep *s, int array, int index)
{
    return (double *)s->arrays[array].buf + index * width(s, array);
}

INLINE const int64_t *ends(const Sweep *s, int index)
{
    return (const int64_t *)s->arrays[ENDS].buf + index * width(s, ENDS);
}

/* The head over vapour; `cavity` gets the volume. `stiffness` is head per volume. */
INLINE double separate(double excess, double stiffness, double softness, double gas, int cavities,
                       double *cavity)
{
    if (cavities == NO_CAVITIES)
        return excess;
    double root =
        cavities == GAS_CAVITIES ? sqrt(excess * excess + 4 * gas * stiffness) : fabs(excess);
    *cavity = 0.5 * (root - excess) * softness;
    return 0.5 * (root + excess);
}

INLINE void interior(Py_ssize_t first, Py_ssize_t last, double wave, double base, double friction,
                     double gas, double rate, const double *restrict head,
                     const double *restrict arriving, const double *restrict leaving,
                     const double *restrict ahead, const double *restrict behind,
                     const double *restrict vapour, double *restrict new_head,
                     double *restrict new_arriving, double *restrict new_leaving,
                     double *restrict cavity, int cavities, int unsteady)
{
    double span = 1 / rate;
    for (Py_ssize_t i = first; i < last; i++) {
        double cp = head[i - 1] + wave * leaving[i - 1];
        double cm = head[i + 1] - wave * arriving[i + 1];
        if (unsteady) {
            cp -= ahead[i - 1];
            cm += behind[i + 1];
        }
        double bp = base + friction * fabs(leaving[i - 1]);
        double bm = base + friction * fabs(arriving[i + 1]);
        double product = bp * bm, sum = bp + bm, inverse = 1 / (product * sum);
        double yp = bm * sum * inverse, ym = bp * sum * inverse;
        double impedance = product * product * inverse;
        double h = (cp * yp + cm * ym) * impedance;
        if (cavities != NO_CAVITIES) {
            double stiffness = impedance * rate, excess = h - vapour[i] - cavity[i] * stiffness;
            h = vapour[i] + separate(excess, stiffness, (yp + ym) * span, gas, cavities, cavity + i);
        }
        new_head[i] = h;
        new_arriving[i] = (cp - h) * yp;
        new_leaving[i] = (h - cm) * ym;
    }
}

INLINE void extremes(Py_ssize_t first, Py_ssize_t last, double step, const double *restrict head,
                     const double *restrict cavity, double *restrict high, double *restrict low,
                     double *restrict high_at, double *restrict low_at, double *restrict largest)
{
    /* A new extreme is rare, and looking for one writes nothing. */
    int64_t passed = 0;
    for (Py_ssize_t i = first; i < last; i++)
        passed |= (head[i] - high[i] > NOISE) | (low[i] - head[i] > NOISE) |
                  (cavity[i] > largest[i]);
    if (!passed)
        return;
    /* Sums in place of conditional stores, which compilers do not turn into vector code. */
    for (Py_ssize_t i = first; i < last; i++) {
        double rise = head[i] - high[i], fall = low[i] - head[i], growth = cavity[i] - largest[i];
        double since_high = step - high_at[i], since_low = step - low_at[i];
        high[i] += rise > NOISE ? rise : 0;
        high_at[i] += rise > NOISE ? since_high : 0;
        low[i] += fall > NOISE ? -fall : 0;
        low_at[i] += fall > NOISE ? since_low : 0;
        largest[i] += growth > 0 ? growth : 0;
    }
}

INLINE void note_extremes(const Sweep *s, int array, Py_ssize_t first, Py_ssize_t last,
                          long long step)
{
    int now = step & 1;
    extremes(first, last, (double)step, row(s, array, HEAD + now), row(s, array, CAVITY + now),
             row(s, array, HIGH), row(s, array, LOW), row(s, array, HIGH_AT),
             row(s, array, LOW_AT), row(s, array, LARGEST));
}

/* The extremes are taken block by block, while the new heads are still in the first cache. */
#define BLOCK 256

INLINE void all_pipes(const Sweep *s, long long step, int cavities, int unsteady)
{
    int now = step & 1, old = 1 - now;
    for (Py_ssize_t p = 0; p < width(s, SPANS); p++) {
        Py_ssize_t end = ends(s, LAST)[p];
        for (Py_ssize_t first = ends(s, FIRST)[p] + 1, last; first < end; first = last) {
            last = (first / BLOCK + 1) * BLOCK;
            last = last < end ? last : end;
            interior(first, last, row(s, SPANS, WAVE)[p], row(s, SPANS, BASE)[p],
                     row(s, SPANS, FRICTION)[p], row(s, SPANS, REACH_GAS)[p], s->rate,
                     row(s, SECTIONS, HEAD + old), row(s, SECTIONS, ARRIVING + old),
                     row(s, SECTIONS, LEAVING + old), row(s, SECTIONS, AHEAD),
                     row(s, SECTIONS, BEHIND), row(s, SECTIONS, VAPOUR),
                     row(s, SECTIONS, HEAD + now), row(s, SECTIONS, ARRIVING + now),
                     row(s, SECTIONS, LEAVING + now), row(s, SECTIONS, CAVITY + now), cavities,
                     unsteady);
            note_extremes(s, SECTIONS, first, last, step);
        }
    }
}

/* Constant arguments let the compiler make a loop without branches for each model. */
#define MODEL(cavities) \
    (s->unsteady ? all_pipes(s, step, cavities, 1) : all_pipes(s, step, cavities, 0))
#define PIPES(name, attribute) \
    attribute static void name(const Sweep *s, long long step) \
    { \
        if (s->cavities == GAS_CAVITIES) \
            MODEL(GAS_CAVITIES); \
        else if (s->cavities == VAPOUR_CAVITIES) \
            MODEL(VAPOUR_CAVITIES); \
        else \
            MODEL(NO_CAVITIES); \
    }

PIPES(pipes_plain, )
#if defined(__x86_64__) && defined(__GNUC__)
#define WIDE_VECTORS
PIPES(pipes_avx2, __attribute__((target("avx2"))))
PIPES(pipes_avx512, __attribute__((target("avx512f"))))
#endif

static void gather(const Sweep *s, long long step)
{
    int now = step & 1, old = 1 - now;
    const double *head = row(s, SECTIONS, HEAD + old), *joint = row(s, JOINTS, HEAD + old);
    double *excess = row(s, JOINTS, EXCESS), *impedance = row(s, JOINTS, IMPEDANCE);
    for (Py_ssize_t j = 0; j < width(s, JOINTS); j++)
        excess[j] = impedance[j] = 0;
    for (int side = 0; side < 2; side++) {
        const double *flow = row(s, SECTIONS, (side ? LEAVING : ARRIVING) + old);
        const double *drag = row(s, SECTIONS, side ? AHEAD : BEHIND);
        double sign = side ? 1 : -1;
        for (Py_ssize_t p = 0; p < width(s, SPANS); p++) {
            Py_ssize_t i = side ? ends(s, LAST)[p] - 1 : ends(s, FIRST)[p] + 1;
            Py_ssize_t j = ends(s, START + side)[p];
            double wave = head[i] + sign * row(s, SPANS, WAVE)[p] * flow[i] - sign * drag[i];
            double ease = 1 / (row(s, SPANS, BASE)[p] + row(s, SPANS, FRICTION)[p] * fabs(flow[i]));
            row(s, SPANS, START_WAVE + 2 * side)[p] = wave;
            row(s, SPANS, START_EASE + 2 * side)[p] = ease;
            excess[j] += (wave - joint[j]) * ease;
            impedance[j] += ease;
        }
    }
    for (Py_ssize_t j = 0; j < width(s, JOINTS); j++) {
        impedance[j] = 1 / (impedance[j] + row(s, JOINTS, STORAGE)[j]);
        double surplus =
            excess[j] - row(s, JOINTS, DEMAND)[j] - row(s, JOINTS, CAVITY + now)[j] * s->rate;
        excess[j] = joint[j] - row(s, JOINTS, VAPOUR)[j] + surplus * impedance[j];
    }
}

static void spread(const Sweep *s, long long step)
{
    int now = step & 1;
    double *joint = row(s, JOINTS, HEAD + now);
    for (Py_ssize_t j = 0; j < width(s, JOINTS); j++) {
        double impedance = row(s, JOINTS, IMPEDANCE)[j], stiffness = impedance * s->rate;
        double excess = row(s, JOINTS, EXCESS)[j] + impedance * row(s, JOINTS, INFLOW)[j];
        joint[j] = row(s, JOINTS, VAPOUR)[j] +
                   separate(excess, stiffness, 1 / stiffness, row(s, JOINTS, GAS)[j], s->cavities,
                            row(s, JOINTS, CAVITY + now) + j);
    }
    note_extremes(s, JOINTS, 0, width(s, JOINTS), step);
    for (int side = 0; side < 2; side++)
        for (Py_ssize_t p = 0; p < width(s, SPANS); p++) {
            Py_ssize_t i = ends(s, FIRST + side)[p];
            double head = joint[ends(s, START + side)[p]], sign = side ? 1 : -1;
            double flow = sign * (row(s, SPANS, START_WAVE + 2 * side)[p] - head) *
                          row(s, SPANS, START_EASE + 2 * side)[p];
            row(s, SECTIONS, HEAD + now)[i] = head;
            row(s, SECTIONS, ARRIVING + now)[i] = row(s, SECTIONS, LEAVING + now)[i] = flow;
        }
}

static void discard(Sweep *s)
{
    for (int array = 0; array < ARRAYS; array++)
        PyBuffer_Release(&s->arrays[array]);
    PyMem_Free(s);
}

static void release(PyObject *capsule) { discard(PyCapsule_GetPointer(capsule, "sweep")); }

static int well_formed(const Sweep *s)
{
    static const int rows[ARRAYS] = {SECTION_ROWS, JOINT_ROWS, SPAN_ROWS, END_ROWS};
    for (int array = 0; array < ARRAYS; array++) {
        const Py_buffer *view = &s->arrays[array];
        if (view->ndim != 2 || view->itemsize != 8 || view->shape[0] != rows[array])
            return 0;
    }
    if (width(s, SPANS) != width(s, ENDS))
        return 0;
    for (Py_ssize_t p = 0; p < width(s, ENDS); p++) {
        int64_t first = ends(s, FIRST)[p], last = ends(s, LAST)[p];
        if (first < 0 || first >= last || last >= width(s, SECTIONS))
            return 0;
        for (int side = START; side <= END; side++)
            if (ends(s, side)[p] < 0 || ends(s, side)[p] >= width(s, JOINTS))
                return 0;
    }
    return 1;
}

static PyObject *bind(PyObject *module, PyObject *args)
{
    PyObject *arrays[ARRAYS], *capsule = NULL;
    Sweep *s = PyMem_Malloc(sizeof(Sweep));
    if (!s)
        return PyErr_NoMemory();
    *s = (Sweep){.pipes = pipes_plain};
    int sound = PyArg_ParseTuple(args, "OOOOdip", &arrays[SECTIONS], &arrays[JOINTS],
                                 &arrays[SPANS], &arrays[ENDS], &s->rate, &s->cavities,
                                 &s->unsteady);
    for (int array = 0; sound && array < ARRAYS; array++)
        sound = !PyObject_GetBuffer(arrays[array], &s->arrays[array],
                                    PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE);
#ifdef WIDE_VECTORS
    if (__builtin_cpu_supports("avx512f"))
        s->pipes = pipes_avx512;
    else if (__builtin_cpu_supports("avx2"))
        s->pipes = pipes_avx2;
#endif
    if (sound && !well_formed(s))
        PyErr_SetString(PyExc_ValueError, "the arrays do not fit this build of the sweep");
    else if (sound)
        capsule = PyCapsule_New(s, "sweep", release);
    if (!capsule)
        discard(s);
    return capsule;
}

static const Sweep *unpack(PyObject *const *args, Py_ssize_t count, long long *step)
{
    if (count != 2) {
        PyErr_SetString(PyExc_TypeError, "a bound sweep and a step are needed");
        return NULL;
    }
    *step = PyLong_AsLongLong(args[1]);
    return *step == -1 && PyErr_Occurred() ? NULL : PyCapsule_GetPointer(args[0], "sweep");
}

static PyObject *advance(PyObject *module, PyObject *const *args, Py_ssize_t count)
{
    long long step;
    const Sweep *s = unpack(args, count, &step);
    if (!s)
        return NULL;
    s->pipes(s, step);
    gather(s, step);
    return Py_NewRef(Py_None);
}

static PyObject *settle(PyObject *module, PyObject *const *args, Py_ssize_t count)
{
    long long step;
    const Sweep *s = unpack(args, count, &step);
    if (!s)
        return NULL;
    spread(s, step);
    return Py_NewRef(Py_None);
}

static PyMethodDef methods[] = {
    {"bind", bind, METH_VARARGS, "Hold the arrays of a run."},
    {"advance", (PyCFunction)(void (*)(void))advance, METH_FASTCALL, "Sweep the pipes."},
    {"settle", (PyCFunction)(void (*)(void))settle, METH_FASTCALL, "Finish the joints."},
    {NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_sweep", NULL, 0, methods};

PyMODINIT_FUNC PyInit__sweep(void) { return PyModuleDef_Init(&definition); }
