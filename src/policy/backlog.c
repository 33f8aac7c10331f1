#include "policy/backlog.h"

#include <stdlib.h>
#include <string.h>

enum { FANOUT = 16 };

/* A job, or in an inner node a child with its totals and the priority of its last job. */
typedef struct {
    uint64_t id;
    double work, weight;
} Entry;

/* What a probe needs once it knows its place among the entries. */
typedef struct {
    double work_before, weight_from;
    struct BacklogNode *child;
} Place;

typedef struct BacklogNode {
    double ratio[FANOUT]; /* -1 where unused */
    Place place[FANOUT + 1];
    Entry entry[FANOUT];
    int count;
} Node;

static void add_up(Node *node) {
    double work = 0, weight = 0;
    for (int i = 0, back = node->count - 1; back >= 0; i++, back--) {
        node->place[i].work_before = work;
        work += node->entry[i].work;
        node->place[back].weight_from = weight += node->entry[back].weight;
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
    node->entry[i] = (Entry){child->entry[last].id, child->place[child->count].work_before,
                             child->place[0].weight_from};
    node->place[i].child = child;
}

static void open_gap(Node *node, int at) {
    for (int i = node->count++; i > at; i--)
        move_entry(node, i, node, i - 1);
}

static Node *new_node(void) {
    Node *node = malloc(sizeof *node);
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
    while (i < node->count &&
           priority_before((Priority){node->ratio[i], node->entry[i].id}, priority))
        i++;
    return i;
}

/* Halves the full child i of a node that has room. */
static bool split_child(Node *node, int i) {
    Node *left = node->place[i].child, *right = new_node();
    if (!right)
        return false;
    left->count = right->count = FANOUT / 2;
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
static bool insert(Node *node, Waiting job) {
    int i = entries_before(node, job.priority);
    bool added = true;
    if (!node->place[0].child) {
        open_gap(node, i);
        node->ratio[i] = job.priority.ratio;
        node->entry[i] = (Entry){job.priority.id, job.work, job.work * job.priority.ratio};
        node->place[i].child = NULL;
    } else {
        if (i == node->count)
            i--;
        if (node->place[i].child->count == FANOUT) {
            added = split_child(node, i);
            if (added)
                i += priority_before((Priority){node->ratio[i], node->entry[i].id}, job.priority);
        }
        added = added && insert(node->place[i].child, job);
        summarise(node, i, node->place[i].child);
    }
    add_up(node);
    return added;
}

Status backlog_add(Backlog *backlog, Waiting job, Error *err) {
    if (!backlog->root || backlog->root->count == FANOUT) {
        Node *root = new_node();
        if (!root)
            return NO_MEMORY(err);
        if (backlog->root)
            summarise(root, root->count++, backlog->root);
        backlog->root = root;
    }
    return insert(backlog->root, job) ? ALP_OK : NO_MEMORY(err);
}

/* Jobs leave only at the front, so only the nodes along it run low, and none is ever merged. */
static Waiting take_first(Node *node) {
    Node *child = node->place[0].child;
    Waiting first = child ? take_first(child)
                          : (Waiting){{node->ratio[0], node->entry[0].id}, node->entry[0].work};
    if (child && child->count) {
        summarise(node, 0, child);
    } else {
        free(child);
        node->count--;
        for (int i = 0; i < node->count; i++)
            move_entry(node, i, node, i + 1);
        node->ratio[node->count] = -1;
    }
    add_up(node);
    return first;
}

Waiting backlog_take(Backlog *backlog) {
    Waiting first = take_first(backlog->root);
    while (backlog->root && backlog->root->count <= (backlog->root->place[0].child != NULL)) {
        Node *root = backlog->root;
        backlog->root = root->place[0].child;
        free(root);
    }
    return first;
}

static void free_node(Node *node) {
    for (int i = 0; node && i < node->count; i++)
        free_node(node->place[i].child);
    free(node);
}

void backlog_free(Backlog *backlog) {
    free_node(backlog->root);
    backlog->root = NULL;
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

void backlog_probe(Probe *probes, size_t count) {
    for (bool deeper = true; deeper;) {
        deeper = false;
        for (Probe *probe = probes; probe < probes + count; probe++) {
            const Node *node = probe->node;
            if (!node)
                continue;
            /* A new job comes after its equals. */
            double least = probe->ratio * (1 - PRIORITY_TOLERANCE);
            int ahead = 0;
            for (int i = 0; i < FANOUT; i++)
                ahead += node->ratio[i] >= least;
            const Place *place = &node->place[ahead];
            probe->node = place->child;
            probe->work_ahead += place->work_before;
            probe->weight_behind += place[place->child != NULL].weight_from;
            deeper |= place->child != NULL;
            __builtin_prefetch(place->child);
        }
    }
}
