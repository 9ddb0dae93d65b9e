seed, swaps = 42, 0


def random():
    global seed
    seed = (seed * 1103 + 12345) % 1000003
    return seed


def swap(items, i, j):
    global swaps
    kept = items[i]
    items[i] = items[j]
    items[j] = kept
    swaps += 1


def sort(items, low, high):
    if low >= high:
        return
    pivot, i, j = items[(low + high) // 2], low, high
    while i <= j:
        while items[i] < pivot:
            i += 1
        while items[j] > pivot:
            j = j - 1
        if i <= j:
            swap(items, i, j)
            i += 1
            j = j - 1
    sort(items, low, j)
    sort(items, i, high)


def contains(items, wanted):
    low, high = 0, len(items) - 1
    while low <= high:
        middle = (low + high) // 2
        if items[middle] == wanted:
            return True
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle - 1
    return False


def main():
    size = 120000
    items, found = [None] * size, 0
    for i in range(size):
        items[i] = random()
    sort(items, 0, size - 1)
    for i in range(size):
        if contains(items, 7 * i):
            found += 1
    print(swaps, found)


main()
