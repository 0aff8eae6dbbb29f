/* The functions of grammars/src/actions.rs. */
#include <stdint.h>

static inline uint32_t mix(uint32_t checksum, uint32_t value) { return (checksum ^ value) * 0x9E3779B1u; }
static inline uint32_t add(uint32_t a, uint32_t b) { return a + b; }
static inline uint32_t subtract(uint32_t a, uint32_t b) { return a - b; }
static inline uint32_t multiply(uint32_t a, uint32_t b) { return a * b; }
static inline uint32_t divide(uint32_t a, uint32_t b) { return a / (b | 1); }
