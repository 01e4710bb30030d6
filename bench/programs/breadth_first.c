#include "common.h"

/* `next` links the queue, which is also the list of results, and the free nodes. */
struct node {
  struct node *left, *right, *next;
  int64_t label;
};

static struct node pool[1 << 20], *untouched = pool, *returned;

static struct node *full(int64_t depth, int64_t label) {
  struct node *tree = returned;
  if (tree) returned = tree->next;
  else tree = untouched++;
  tree->label = label;
  tree->left = depth ? full(depth - 1, 2 * label) : NULL;
  tree->right = depth ? full(depth - 1, 2 * label + 1) : NULL;
  return tree;
}

static void breadth(struct node *root) {
  struct node *last = root;
  root->next = NULL;
  for (struct node *tree = root; tree; tree = tree->next) {
    if (!tree->left) continue;
    last->next = tree->left;
    last = tree->left->next = tree->right;
    last->next = NULL;
  }
}

int main(void) {
  int64_t n = read_size(), least = read_size(), most = read_size(), hash = 1;
  while (n-- > 0) {
    for (int64_t depth = least; depth <= most; depth++) {
      struct node *list = full(depth, hash), *next;
      for (breadth(list); list; list = next) {
        hash = digest(hash, list->label);
        next = list->next;
        list->next = returned;
        returned = list;
      }
    }
  }
  print(hash);
}
