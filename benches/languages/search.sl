function null() {}

function insert(tree, key) {
  if (tree == null()) {
    tree = new();
    tree.key = key;
    tree.count = 1;
    return tree;
  }
  if (key < (tree.key)) {
    tree.left = insert(tree.left, key);
  } else {
    if (key > (tree.key)) {
      tree.right = insert(tree.right, key);
    } else {
      tree.count = (tree.count) + 1;
    }
  }
  return tree;
}

function height(tree) {
  if (tree == null()) { return 0; }
  left = height(tree.left);
  right = height(tree.right);
  if (left > right) { return left + 1; }
  return right + 1;
}

function weight(tree, depth) {
  if (tree == null()) { return 0; }
  return depth * (tree.count) + weight(tree.left, depth + 1) + weight(tree.right, depth + 1);
}

function main() {
  tree = null();
  seed = 1;
  i = 0;
  while (i < 150000) {
    seed = seed * 1103 + 12345;
    seed = seed - (seed / 1000003) * 1000003;
    tree = insert(tree, seed / 20);
    i = i + 1;
  }
  println(height(tree));
  println(weight(tree, 1));
}
