#include "common.h"

struct node {
  struct node *next;
  int64_t value;
};

static struct node pool[1 << 21];

static struct node *merge(struct node *left, struct node *right) {
  struct node *first, **end = &first;
  while (left && right) {
    if (left->value <= right->value) {
      *end = left;
      end = &left->next;
      left = left->next;
    } else {
      *end = right;
      end = &right->next;
      right = right->next;
    }
  }
  *end = left ? left : right;
  return first;
}

/* Sorts the first n nodes of `*rest`, and leaves the others there. */
static struct node *sort_front(int64_t n, struct node **rest) {
  struct node *first = *rest;
  if (n == 1) {
    *rest = first->next;
    first->next = NULL;
    return first;
  }
  first = sort_front(n / 2, rest);
  return merge(first, sort_front(n - n / 2, rest));
}

int main(void) {
  struct node *list = NULL;
  int64_t n = read_size(), value = 1, hash = 0;
  for (int64_t i = 0; i < n; i++, value = next_random(value)) {
    pool[i] = (struct node){list, value};
    list = &pool[i];
  }
  for (struct node *p = list ? sort_front(n, &list) : NULL; p; p = p->next)
    hash = digest(hash, p->value);
  print(hash);
}
