#include "policy/backlog.h"

enum { FANOUT = 16, LARGEST_BLOCK = 16384 };

/* A job, or in an inner node a child with its totals and the priority of its last job. */
typedef struct {
    int64_t key;
    uint64_t id;
    double work, weight;
} Entry;

/* What a probe needs once it knows its place among the entries. */
typedef struct {
    double work_before, weight_from;
    struct BacklogNode *child;
} Place;

typedef struct BacklogNode {
    _Alignas(64) double ratio[FANOUT]; /* -1 where unused */
    Place place[FANOUT + 1];
    Entry entry[FANOUT];
    int count;
} Node;

static inline void prefetch(const void *data, size_t size) {
    _Pragma("GCC unroll 16") for (size_t offset = 0; offset < size; offset += 64)
        __builtin_prefetch((const char *)data + offset);
}

static Priority priority_at(const Node *node, int i) {
    return (Priority){node->ratio[i], node->entry[i].key, node->entry[i].id};
}

static void add_up(Node *node) {
    double work = 0;
    double weight = 0;
    for (int i = 0, back = node->count - 1; back >= 0; i++, back--) {
        node->place[i].work_before = work;
        work += node->entry[i].work;
        weight += node->entry[back].weight;
        node->place[back].weight_from = weight;
    }
    node->place[node->count] = (Place){work, 0, NULL};
}

static void move_entry(Node *to, int i, const Node *from, int k) {
    to->ratio[i] = from->ratio[k];
    to->entry[i] = from->entry[k];
    to->place[i].child = from->place[k].child;
}

static void summarise(Node *node, int i, Node *child) {
    int last = child->count - 1;
    node->ratio[i] = child->ratio[last];
    node->entry[i] = (Entry){child->entry[last].key, child->entry[last].id,
                             child->place[child->count].work_before, child->place[0].weight_from};
    node->place[i].child = child;
}

static void open_gap(Node *node, int at) {
    for (int i = node->count++; i > at; i--)
        move_entry(node, i, node, i - 1);
}

static void drop_node(NodeStore *store, Node *node) {
    node->place[0].child = store->spare;
    store->spare = node;
}

static Node *take_node(NodeStore *store) {
    Node *node = store->spare;
    if (node) {
        store->spare = node->place[0].child;
        return node;
    }
    if (!store->unused) {
        store->block_size =
            store->block_size < LARGEST_BLOCK / 4 ? 4 * store->block_size + 1 : LARGEST_BLOCK;
        store->block = pool_alloc_aligned(store->pool, store->block_size, sizeof(Node));
        if (!store->block)
            return NULL;
        store->unused = store->block_size;
    }
    return &store->block[store->block_size - store->unused--];
}

static Node *new_node(NodeStore *store) {
    Node *node = take_node(store);
    if (!node)
        return NULL;
    node->count = 0;
    node->place[0].child = NULL;
    for (int i = 0; i < FANOUT; i++)
        node->ratio[i] = -1;
    return node;
}

static int entries_before(const Node *node, Priority priority) {
    int i = 0;
    while (i < node->count && priority_before(priority_at(node, i), priority))
        i++;
    return i;
}

/* Halves the full child i of a node that has room. */
static bool split_child(NodeStore *store, Node *node, int i) {
    Node *left = node->place[i].child;
    Node *right = new_node(store);
    if (!right)
        return false;
    left->count = FANOUT / 2;
    right->count = FANOUT / 2;
    for (int k = 0; k < FANOUT / 2; k++) {
        move_entry(right, k, left, FANOUT / 2 + k);
        left->ratio[FANOUT / 2 + k] = -1;
    }
    add_up(left);
    add_up(right);
    open_gap(node, i);
    summarise(node, i, left);
    summarise(node, i + 1, right);
    return true;
}

/* The node has room. On failure the job is not added, and the tree is whole. */
static bool insert(NodeStore *store, Node *node, Unfinished job) {
    prefetch(node->entry, sizeof node->entry);
    int i = entries_before(node, job.priority);
    bool added = true;
    if (!node->place[0].child) {
        open_gap(node, i);
        node->ratio[i] = job.priority.ratio;
        node->entry[i] =
            (Entry){job.priority.key, job.priority.id, job.work, job.work * job.priority.ratio};
        node->place[i].child = NULL;
    } else {
        if (i == node->count)
            i--;
        if (node->place[i].child->count == FANOUT) {
            added = split_child(store, node, i);
            if (added)
                i += priority_before(priority_at(node, i), job.priority);
        }
        added = added && insert(store, node->place[i].child, job);
        summarise(node, i, node->place[i].child);
    }
    add_up(node);
    return added;
}

Status backlog_add(Backlog *backlog, Unfinished job, Error *err) {
    if (!backlog->root || backlog->root->count == FANOUT) {
        Node *root = new_node(backlog->store);
        if (!root)
            return NO_MEMORY(err);
        if (backlog->root)
            summarise(root, root->count++, backlog->root);
        backlog->root = root;
    }
    return insert(backlog->store, backlog->root, job) ? ALP_OK : NO_MEMORY(err);
}

/* Empty nodes are dropped, and no node is merged: the tree is never higher than its insertions made
 * it. */
static Unfinished remove_from(NodeStore *store, Node *node, Priority priority) {
    int at = entries_before(node, priority);
    Node *child = node->place[at].child;
    Unfinished removed = child ? remove_from(store, child, priority)
                               : (Unfinished){priority_at(node, at), node->entry[at].work};
    if (child && child->count) {
        summarise(node, at, child);
    } else {
        if (child)
            drop_node(store, child);
        node->count--;
        for (int i = at; i < node->count; i++)
            move_entry(node, i, node, i + 1);
        node->ratio[node->count] = -1;
    }
    add_up(node);
    return removed;
}

Unfinished backlog_take_from(Backlog *backlog, Priority priority) {
    Unfinished removed = remove_from(backlog->store, backlog->root, priority);
    /* A root without jobs, or with one child, gives way. */
    while (backlog->root && backlog->root->count <= (backlog->root->place[0].child != NULL)) {
        Node *root = backlog->root;
        backlog->root = root->place[0].child;
        drop_node(backlog->store, root);
    }
    return removed;
}

double backlog_work_before(const Backlog *backlog, Priority priority) {
    double work = 0;
    for (const Node *node = backlog->root; node;) {
        const Place *place = &node->place[entries_before(node, priority)];
        work += place->work_before;
        node = place->child;
    }
    return work;
}

double backlog_weight_after(const Backlog *backlog, double work) {
    double weight = 0;
    const Node *node = backlog->root;
    while (node && work < node->place[node->count].work_before) {
        int i = 0;
        while (node->place[i + 1].work_before <= work)
            i++;
        weight += node->place[i + 1].weight_from;
        if (!node->place[i].child)
            weight += (node->place[i + 1].work_before - work) * node->ratio[i];
        work -= node->place[i].work_before;
        node = node->place[i].child;
    }
    return weight;
}

void backlog_prefetch(const Probe *probe) {
    prefetch(probe->node, offsetof(Node, entry));
}

void backlog_descend(Probe *probe) {
    const Node *node = probe->node;
    double least = probe_least_ahead(probe);
    int ahead = 0;
    for (int i = 0; i < FANOUT; i++)
        ahead += node->ratio[i] >= least;
    const Place *place = &node->place[ahead];
    const Place *next = place + (place->child != NULL);
    probe->node = place->child;
    probe->work_ahead += place->work_before;
    probe->work_open = next->work_before - place->work_before;
    probe->weight_behind += next->weight_from;
}
