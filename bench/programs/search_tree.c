#include "common.h"

struct node {
  struct node *left, *right;
  int64_t key;
};

static struct node pool[1 << 20];

static int64_t in_order(int64_t hash, const struct node *tree) {
  for (; tree; tree = tree->right) hash = digest(in_order(hash, tree->left), tree->key);
  return hash;
}

int main(void) {
  struct node *root = NULL;
  int64_t n = read_size(), key = 1;
  for (int64_t i = 0; i < n; i++, key = next_random(key)) {
    struct node **place = &root;
    while (*place) place = key < (*place)->key ? &(*place)->left : &(*place)->right;
    pool[i] = (struct node){NULL, NULL, key};
    *place = &pool[i];
  }
  print(in_order(0, root));
}
