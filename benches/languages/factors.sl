function main() {
  n = 1;
  primes = 0;
  squarefree = 0;
  most = 0;
  while (true) {
    n = n + 1;
    if (n > 100000) { break; }
    rest = n;
    count = 0;
    repeated = false;
    divisor = 1;
    while (rest > 1) {
      divisor = divisor + 1;
      if (divisor * divisor > rest) {
        largest = rest;
        count = count + 1;
        break;
      }
      if ((rest / divisor) * divisor != rest) { continue; }
      exponent = 0;
      while (true) {
        quotient = rest / divisor;
        if (quotient * divisor != rest) { break; }
        rest = quotient;
        exponent = exponent + 1;
      }
      largest = divisor;
      count = count + 1;
      if (exponent > 1) { repeated = true; }
    }
    if (largest == n) {
      primes = primes + 1;
      continue;
    }
    if (!repeated) { squarefree = squarefree + 1; }
    if (count > most) {
      most = count;
      champion = n;
    }
  }
  println(primes);
  println(squarefree);
  println(champion);
}
