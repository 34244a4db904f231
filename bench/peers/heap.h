// A binary heap by time, with room for HEAP_ROOM entries.
typedef struct { double time; int kind; } Entry;
typedef struct { Entry at[HEAP_ROOM]; int size; } Heap;

static inline void push(Heap *heap, Entry entry) {
  int i = heap->size++;
  for (; i > 0 && heap->at[(i - 1) / 2].time > entry.time; i = (i - 1) / 2) heap->at[i] = heap->at[(i - 1) / 2];
  heap->at[i] = entry;
}

static inline void replace_first(Heap *heap, Entry entry) {
  int i = 0;
  for (int child = 1; child < heap->size; i = child, child = 2 * i + 1) {
    child += child + 1 < heap->size && heap->at[child + 1].time < heap->at[child].time;
    if (heap->at[child].time >= entry.time) break;
    heap->at[i] = heap->at[child];
  }
  heap->at[i] = entry;
}

static inline Entry pop(Heap *heap) {
  Entry first = heap->at[0];
  heap->size--;
  replace_first(heap, heap->at[heap->size]);
  return first;
}
