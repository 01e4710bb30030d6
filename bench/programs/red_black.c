#include "common.h"

struct node {
  struct node *left, *right;
  int64_t key;
  bool is_red;
};

static struct node pool[1 << 20];

static bool is_red(const struct node *tree) { return tree && tree->is_red; }

/* Makes `middle` the red parent of the other two, which get the subtrees that it had. */
static struct node *lift(struct node *low, struct node *middle, struct node *high) {
  middle->left = low;
  middle->right = high;
  low->is_red = high->is_red = false;
  return middle;
}

static struct node *insert(struct node *tree, struct node *fresh) {
  struct node *child, *grandchild;
  if (!tree) return fresh;
  if (fresh->key < tree->key) {
    child = tree->left = insert(tree->left, fresh);
    if (tree->is_red || !child->is_red) return tree;
    if (is_red(child->left)) {
      tree->left = child->right;
      return lift(child->left, child, tree);
    }
    if (!is_red(grandchild = child->right)) return tree;
    child->right = grandchild->left;
    tree->left = grandchild->right;
    return lift(child, grandchild, tree);
  }
  child = tree->right = insert(tree->right, fresh);
  if (tree->is_red || !child->is_red) return tree;
  if (is_red(grandchild = child->left)) {
    tree->right = grandchild->left;
    child->left = grandchild->right;
    return lift(tree, grandchild, child);
  }
  if (!is_red(child->right)) return tree;
  tree->right = child->left;
  return lift(tree, child, child->right);
}

static int64_t in_order(int64_t depth, int64_t hash, const struct node *tree) {
  for (; tree; tree = tree->right, depth++)
    hash = digest(in_order(depth + 1, hash, tree->left), tree->key + depth);
  return hash;
}

int main(void) {
  struct node *root = NULL;
  int64_t n = read_size(), key = 1;
  for (int64_t i = 0; i < n; i++, key = next_random(key)) {
    pool[i] = (struct node){NULL, NULL, key, true};
    root = insert(root, &pool[i]);
    root->is_red = false;
  }
  print(in_order(0, 0, root));
}
