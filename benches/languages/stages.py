class Thrown(Exception):
    pass


def scale(x):
    return 3 * x + 1


def halve(x):
    if x % 2 != 0 and x % 5 == 0:
        raise Thrown(1)
    return x // 2


def limit(x):
    if x % 1000 > 900 or x < 0:
        raise Thrown(2)
    return x % 1000


def twice(f, x):
    return f(f(x))


def shrink(x):
    return twice(halve, x)


def through(stages, x):
    for i in range(len(stages)):
        x = stages[i](x)
    return x


def attempt(stages, x, fallback):
    try:
        return through(stages, x)
    except Thrown as thrown:
        if thrown.args[0] == 2:
            raise
        return fallback(x)


def main():
    stages, total, rejected = [None] * 4, 0, 0
    stages[0] = scale
    stages[1] = shrink
    stages[2] = limit
    stages[3] = scale
    for x in range(600000):
        try:
            total = total + attempt(stages, x, limit)
        except Thrown:
            rejected += 1
    print(total, rejected)


main()
