/* The readers of general graph formats, for the table in formats/read.c. A `detect` consumes
 * nothing. A `read` adds the LPs and edges in the rest of the builder's text. */
#ifndef FORMATS_GENERAL_READERS_H
#define FORMATS_GENERAL_READERS_H

#include "formats/builder/builder.h"

bool dimacs_detect(const Text *text);
Status dimacs_read(Builder *builder);

/* Graphviz's DOT. */
bool dot_detect(const Text *text);
Status dot_read(Builder *builder);

/* GEXF, the format of Gephi. */
bool gexf_detect(const Text *text);
Status gexf_read(Builder *builder);

bool gml_detect(const Text *text);
Status gml_read(Builder *builder);

bool graphml_detect(const Text *text);
Status graphml_read(Builder *builder);

/* METIS and Chaco. */
bool metis_detect(const Text *text);
Status metis_read(Builder *builder);

/* Matrix Market. */
bool mtx_detect(const Text *text);
Status mtx_read(Builder *builder);

/* Node-link JSON, as networkx and D3 write it. */
bool node_link_detect(const Text *text);
Status node_link_read(Builder *builder);

bool pajek_detect(const Text *text);
Status pajek_read(Builder *builder);

/* A dense adjacency matrix. */
Status matrix_read(Builder *builder);

/* An edge list, the format of any file that no other reader knows. */
Status edges_read(Builder *builder);

#endif
