def identity(n):
    matrix = [[None] * n for _ in range(n)]
    for i in range(n):
        for j in range(n):
            if i == j:
                matrix[i][j] = 1
            else:
                matrix[i][j] = 0
    return matrix


def graph(n):
    edges = [[None] * n for _ in range(n)]
    for i in range(n):
        for j in range(n):
            edges[i][j] = (i * i + 3 * j + i * j) % 7
    return edges


def multiply(a, b):
    n = len(a)
    product = [[None] * n for _ in range(n)]
    for i in range(n):
        for j in range(n):
            sum = 0
            for k in range(n):
                sum = sum + a[i][k] * b[k][j]
            product[i][j] = sum % 1009
    return product


def power(base, exponent):
    result = identity(len(base))
    while exponent > 0:
        if exponent % 2 == 1:
            result = multiply(result, base)
        base = multiply(base, base)
        exponent = exponent // 2
    return result


def main():
    walks, trace = power(graph(80), 1000), 0
    for i in range(len(walks)):
        trace = trace + walks[i][i]
    print(trace)


main()
