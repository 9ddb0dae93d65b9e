class Tree:
    left = right = None


def null():
    pass


def insert(tree, key):
    if tree is null():
        tree = Tree()
        tree.key = key
        tree.count = 1
        return tree
    if key < tree.key:
        tree.left = insert(tree.left, key)
    elif key > tree.key:
        tree.right = insert(tree.right, key)
    else:
        tree.count = tree.count + 1
    return tree


def height(tree):
    if tree is null():
        return 0
    left = height(tree.left)
    right = height(tree.right)
    if left > right:
        return left + 1
    return right + 1


def weight(tree, depth):
    if tree is null():
        return 0
    return depth * tree.count + weight(tree.left, depth + 1) + weight(tree.right, depth + 1)


def main():
    tree = null()
    seed = 1
    i = 0
    while i < 150000:
        seed = seed * 1103 + 12345
        seed = seed - (seed // 1000003) * 1000003
        tree = insert(tree, seed // 20)
        i = i + 1
    print(height(tree))
    print(weight(tree, 1))


main()
