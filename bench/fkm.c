/* The yardstick: plain iterative FKM for the prefer-max sequence, one memcpy a block into a 1 MiB buffer. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUFFER (1 << 20)

int main(int argc, char **argv) {
  static char out[BUFFER + 256];
  char word[256];
  if (argc != 3) return 2;
  const int n = atoi(argv[1]), k = atoi(argv[2]);
    if (n < 1 || n > 64 || k < 2 || k > 36) return 2;
  size_t size = 0;
  int period = 1;
  memset(word, "0123456789abcdefghijklmnopqrstuvwxyz"[k - 1], n);
  for (;;) {
    if (period == n || n % period == 0) {
      memcpy(out + size, word, period);
      if ((size += period) >= BUFFER) {
        fwrite(out, 1, size, stdout);
        size = 0;
      }
    }
    for (period = n; period > 0 && word[period - 1] == '0';) period--;
    if (period == 0) break;
    word[period - 1] = word[period - 1] == 'a' ? '9' : word[period - 1] - 1;
    for (int i = period; i < n; i++) word[i] = word[i - period];
  }
  out[size++] = '\n';
  return fwrite(out, 1, size, stdout) != size;
}
