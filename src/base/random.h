/* SplitMix64 (Steele, Lea and Flood 2014). A stream is one word, so an LP's is cheap to save. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef uint64_t Random;

/* A bijection that spreads every bit of `x` over the result. It also serves as a hash. */
static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
    return x ^ (x >> 31);
}

static inline uint64_t random_next(Random *random)
{
    /* 2^64 over the golden ratio, made odd, so the stream visits every word. */
    *random += 0x9e3779b97f4a7c15ULL;
    return random_mix(*random);
}

/* Stream number `index` of a seed. */
static inline Random random_stream(uint64_t seed, uint64_t index)
{
    return random_mix(random_next(&seed) + random_mix(index + 1));
}

/* Uniform on (0, 1), ends excluded. */
static inline double random_uniform(Random *random)
{
    /* (k + 1/2) / 2^52 for 52 random bits k, which a double holds exactly. */
    return ((double)(int64_t)(random_next(random) >> 12) + 0.5) * 0x1p-52;
}

/* Uniform on 0 .. bound - 1. */
static inline uint32_t random_below(Random *random, uint32_t bound)
{
    return (uint32_t)(random_uniform(random) * bound);
}

#endif
