// The plain way to verify a file of digits, given n and k: read it whole, and set one bit for each word.
// Usage: verify N K FILE. Exits with 0 if the file begins with a De Bruijn sequence in cyclic form.
//
// Nearly all the time goes in cache misses on the table of bits. The shorter the loop, the more of them the processor
// overlaps, so it has no other work: the file is taken to hold digits below k and nothing else.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const int n = atoi(argv[1]), k = atoi(argv[2]);
  uint64_t first_place = 1;
  for (int i = 1; i < n; i++) first_place *= k;
  const uint64_t words = first_place * k;

  FILE *file = fopen(argv[3], "rb");
  uint8_t *digits = malloc(words + n), *seen = calloc(words / 8 + 1, 1);
  if (!file || !digits || !seen) return 2;
  if (fread(digits, 1, words, file) < words) return 1;
  // The last windows run on into the first digits.
  memcpy(digits + words, digits, n - 1);

  // The value of the window's first n-1 digits.
  uint64_t prefix = 0;
  for (int i = 0; i < n - 1; i++) prefix = prefix * k + (digits[i] - '0');
  for (const uint8_t *window = digits; window < digits + words; window++) {
    const uint64_t word = prefix * k + (window[n - 1] - '0');
    const uint8_t bit = 1 << word % 8;
    if (seen[word / 8] & bit) return 1;
    seen[word / 8] |= bit;
    prefix = word - (window[0] - '0') * first_place;
  }
  return 0;
}
