/*
 * The yardstick for the shift rules: one necklace test for each symbol, by Duval's scan, which stops at the first
 * symbol that decides. The word slides along a 1 MiB buffer of digits, so it is never shifted.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUFFER (1 << 20)

static int n, k, taps, lag[64];
static char word[128];

/* The period of w if it is the start of a necklace, and 0 if it is not. */
static int period(const char *w, int length) {
  int p = 1;
  for (int i = 1; i < length; i++) {
    if (w[i] < w[i - p]) return 0;
    if (w[i] > w[i - p]) p = i + 1;
  }
  return p;
}

static int necklace(const char *w, int length) {
  const int p = period(w, length);
  return p && length % p == 0;
}

static char flip(char bit) { return bit ^ 1; }

static int conecklace(void) {
  for (int i = 0; i < n; i++) word[n + i] = flip(word[i]);
  return necklace(word, 2 * n);
}

static int last_zeros(const char *a) {
  int j = 0;
  while (j < n - 1 && a[n - 1 - j] == '0') j++;
  return j;
}

/* Each rule gives the digit after the word a[0..n). It may write to a[n], and borrow the n places before a. Those whose names do not end in k are binary. */
static char pcr3(char *a) {
  a[n] = '1';
  return a[0] ^ necklace(a + 1, n);
}

static char pcr3k(char *a) {
  const int p = period(a + 1, n - 1);
  if (!p) return a[0];
  const char low = a[n - p] - (a[n - p] > '0' && n % p == 0);
  return a[0] < low ? a[0] : a[0] == '0' + k - 1 ? low : a[0] + 1;
}

static char pcr4(char *a) {
  const char first = a[0];
  a[0] = '0';
  const int join = necklace(a, n);
  a[0] = first;
  return first ^ join;
}

static char grandmama(char *a) {
  const int j = last_zeros(a);
  memset(word, '0', j);
  word[j] = '1';
  memcpy(word + j + 1, a + 1, n - 1 - j);
  return a[0] ^ necklace(word, n);
}

/* Whether the first symbol, replaced by c, starts a necklace. */
static int leads(char *a, char c) {
  const char first = a[0];
  a[0] = c;
  const int is = necklace(a, n);
  a[0] = first;
  return is;
}

/* Nearly every symbol takes one test here too. A second is made only where the first shows that it changes. */
static char pcr4k(char *a) {
  if (!leads(a, a[0] - (a[0] > '0'))) return a[0];
  return a[0] == '0' || (a[0] < '0' + k - 1 && leads(a, a[0])) ? a[0] + 1 : '0';
}

static char grandmamak(char *a) {
  const int j = last_zeros(a);
  char *w = a - j, saved[64];
  for (int i = 0; i < j; i++) saved[i] = w[i], w[i] = '0';
  const char first = a[0];
  char next = first;
  a[0] = first + (first == '0');
  if (necklace(w, n)) next = first == '0' || (a[0]++ < '0' + k - 1 && necklace(w, n)) ? first + 1 : '0';
  a[0] = first;
  for (int i = 0; i < j; i++) w[i] = saved[i];
  return next;
}

static char ccr1(char *a) {
  int j = 0;
  while (j < n - 1 && a[1 + j] == '1') j++;
  memcpy(word, a + 1 + j, n - 1 - j);
  word[n - 1 - j] = '1';
  memset(word + n - j, '0', j);
  return flip(a[0]) ^ conecklace();
}

static char ccr2(char *a) {
  const int j = last_zeros(a);
  memset(word, '0', j);
  word[j] = '1';
  for (int i = j + 1; i < n; i++) word[i] = flip(a[i - j]);
  return flip(a[0]) ^ conecklace();
}

static char ccr3(char *a) {
  memcpy(word, a + 1, n - 1);
  word[n - 1] = '0';
  return flip(a[0]) ^ (conecklace() && last_zeros(a) < n - 1);
}

static char lfsr(char *a) {
  int bit = last_zeros(a) == n - 1;
  for (int i = 0; i < taps; i++) bit ^= a[n - lag[i]] & 1;
  return '0' + bit;
}

/* Inlined for each rule, so that no call is made for a symbol. */
static inline __attribute__((always_inline)) int run(char (*rule)(char *)) {
  static char room[BUFFER + 128];
  char *out = room + 64;
  long long left = 1;
  for (int i = 0; i < n; i++) left *= k;
  memset(out, '0', n);
  for (; left > 0; left -= BUFFER) {
    const int size = left < BUFFER ? left : BUFFER;
    for (int at = 0; at < size; at++) out[at + n] = rule(out + at);
    fwrite(out, 1, size, stdout);
    memmove(out, out + size, n);
  }
  return putchar('\n') == EOF;
}

/* rules ORDER N K [LAG...], where the lags are the taps of lfsr. */
int main(int argc, char **argv) {
  if (argc < 4 || argc > 68) return 2;
  n = atoi(argv[2]);
  k = atoi(argv[3]);
  if (n < 2 || n > 40 || k < 2 || k > 10) return 2;
  for (int i = 4; i < argc; i++) lag[taps++] = atoi(argv[i]);
  if (!strcmp(argv[1], "pcr3")) return k == 2 ? run(pcr3) : run(pcr3k);
  if (!strcmp(argv[1], "pcr4")) return k == 2 ? run(pcr4) : run(pcr4k);
  if (!strcmp(argv[1], "grandmama")) return k == 2 ? run(grandmama) : run(grandmamak);
  if (k != 2) return 2;
  if (!strcmp(argv[1], "ccr1")) return run(ccr1);
  if (!strcmp(argv[1], "ccr2")) return run(ccr2);
  if (!strcmp(argv[1], "ccr3")) return run(ccr3);
  if (!strcmp(argv[1], "lfsr")) return run(lfsr);
  return 2;
}
