// The plain way to verify a file of digits, given n and k: one pass, and one bit for each word.
// Usage: verify N K FILE. Exits with 0 if the file is a De Bruijn sequence in cyclic form.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int n = atoi(argv[1]), k = atoi(argv[2]);
  FILE *file = fopen(argv[3], "rb");
  if (!file) return 2;
  uint64_t size = 1, value = 0, length = 0;
  for (int i = 0; i < n; i++) size *= k;
  uint8_t *seen = calloc(size / 8 + 1, 1);
  static uint8_t buffer[1 << 16], opening[64], recent[64];

  for (int done = 0; !done;) {
    size_t count = fread(buffer, 1, sizeof buffer, file);
    if (count == 0) {
      // The last windows run on into the first symbols.
      for (; count < (size_t)n - 1; count++) buffer[count] = '0' + opening[count];
      done = 1;
    }
    for (size_t i = 0; i < count; i++) {
      if (buffer[i] == '\n') continue;
      unsigned symbol = buffer[i] - '0';
      if (symbol >= (unsigned)k) return 1;
      if (length < 64) opening[length] = symbol;
      value = value * k + symbol - recent[(length - n) & 63] * size;
      recent[length++ & 63] = symbol;
      if (length < (uint64_t)n) continue;
      if (seen[value >> 3] & 1 << (value & 7)) return 1;
      seen[value >> 3] |= 1 << (value & 7);
    }
  }
  return length != size + n - 1;
}
