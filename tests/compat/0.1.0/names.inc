/* Every name in the headers of release 0.1.0. ../names.c defines the macros. */
#ifdef SEES_formats_formats
VALUE(BIS_LAYOUT_AUTO, 0)
VALUE(BIS_LAYOUT_ADJACENCY, 1)
VALUE(BIS_LAYOUT_BIADJACENCY, 2)
ENUM(bis_layout)
VALUE(BIS_HEADER_AUTO, 0)
VALUE(BIS_HEADER_YES, 1)
VALUE(BIS_HEADER_NO, 2)
ENUM(bis_header)
#define STRUCT bis_format
FIRST_FIELD(name, const char *)
NEXT_FIELD(name, summary, const char *)
NEXT_FIELD(summary, extensions, const char *)
NEXT_FIELD(extensions, holds_many, bool)
NEXT_FIELD(holds_many, read, bool (*)(bis_graph *, struct bis_text *))
NEXT_FIELD(read, write, void (*)(struct bis_output *, const bis_graph *))
#undef STRUCT
FUNCTION(bis_format_at, const bis_format *(size_t))
FUNCTION(bis_format_name, const char *(size_t))
FUNCTION(bis_format_find, const bis_format *(const char *, bis_context *))
FUNCTION(bis_format_of_path, const bis_format *(const char *))
FUNCTION(bis_path_is_gzip, bool (const char *))
#define STRUCT bis_read_options
FIRST_FIELD(format, const bis_format *)
NEXT_FIELD(format, layout, bis_layout)
NEXT_FIELD(layout, header, bis_header)
NEXT_FIELD(header, names, bool)
NEXT_FIELD(names, odd_cycles_expected, bool)
NEXT_FIELD(odd_cycles_expected, note, void (*)(const char *))
#undef STRUCT
TYPE(bis_graph_consumer, bis_status (*)(void *, const bis_graph *, uint64_t, bis_context *))
FUNCTION(bis_read_graphs, bis_status (int, const char *, const bis_read_options *, bis_graph_consumer, void *, bis_context *))
FUNCTION(bis_read_file, bis_status (const char *, const bis_read_options *, bis_graph_consumer, void *, bis_context *))
#define STRUCT bis_write_options
FIRST_FIELD(format, const bis_format *)
NEXT_FIELD(format, layout, bis_layout)
NEXT_FIELD(layout, lambda, const fmpq *)
#undef STRUCT
FUNCTION(bis_write_graph, bis_status (FILE *, const bis_graph *, const bis_write_options *, bis_context *))
#endif
#ifdef SEES_formats_transform
FUNCTION(bis_graph_init_complement, bis_status (bis_graph *, const bis_graph *, bis_context *))
FUNCTION(bis_graph_init_double_cover, bis_status (bis_graph *, const bis_graph *, bis_context *))
#endif
#ifdef SEES_generators_generators
LIMIT(BIS_MAX_FAMILY_KEYS, 5)
#define STRUCT bis_family_key
FIRST_FIELD(name, const char *)
NEXT_FIELD(name, fallback, const char *)
#undef STRUCT
#define STRUCT bis_family
FIRST_FIELD(name, const char *)
NEXT_FIELD(name, summary, const char *)
NEXT_FIELD(summary, keys, bis_family_key[])
NEXT_FIELD(keys, measure, bis_status (*)(struct bis_spec *, bis_context *))
NEXT_FIELD(measure, fill, bis_status (*)(uint32_t *, const struct bis_spec *, bis_context *))
#undef STRUCT
FUNCTION(bis_family_at, const bis_family *(size_t))
FUNCTION(bis_family_name, const char *(size_t))
FUNCTION(bis_family_find, const bis_family *(const char *))
FUNCTION(bis_family_find_key, const bis_family_key *(const bis_family *, const char *))
FUNCTION(bis_spec_family, const bis_family *(const char *))
FUNCTION(bis_spec_check, bis_status (uint32_t *, uint32_t *, const char *, bis_context *))
FUNCTION(bis_generate, bis_status (bis_graph *, const char *, bis_context *))
#endif
#ifdef SEES_kernels_closure_closure
#define STRUCT bis_set_batch
FIRST_FIELD(count, uint64_t)
NEXT_FIELD(count, stride, size_t)
NEXT_FIELD(stride, words, uint64_t *)
#undef STRUCT
FUNCTION(bis_set_batch_of, bis_set_batch (uint64_t, uint32_t, bis_pool *))
FUNCTION(bis_set_at, uint64_t *(const bis_set_batch *, uint64_t))
#define STRUCT bis_closure_job
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, sets, bis_set_batch)
NEXT_FIELD(sets, neighborhoods, bis_set_batch)
NEXT_FIELD(neighborhoods, closures, bis_set_batch)
#undef STRUCT
FUNCTION(bis_closure, bis_status (const bis_closure_job *, const char **, const char *, bis_context *))
FUNCTION(bis_closure_variant_name, const char *(size_t))
FUNCTION(bis_linked_components, bis_status (uint32_t *, uint32_t *, uint32_t *, const bis_bigraph *, const uint64_t *, bis_context *))
#define STRUCT bis_bandwidth
FIRST_FIELD(kernel, double)
NEXT_FIELD(kernel, cache, double)
#undef STRUCT
FUNCTION(bis_closure_bandwidth, bis_status (bis_bandwidth *, const bis_closure_job *, bis_context *))
#endif
#ifdef SEES_kernels_closure_tracker
#define STRUCT bis_tracker
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, cover, uint32_t *)
NEXT_FIELD(cover, touch, uint32_t *)
NEXT_FIELD(touch, neighborhood_size, uint32_t)
NEXT_FIELD(neighborhood_size, closure_size, uint32_t)
#undef STRUCT
FUNCTION(bis_tracker_init, void (bis_tracker *, const bis_bigraph *, bool, bis_pool *))
FUNCTION(bis_tracker_add, void (bis_tracker *, uint32_t))
FUNCTION(bis_tracker_remove, void (bis_tracker *, uint32_t))
#endif
#ifdef SEES_kernels_containers_containers
#define STRUCT bis_containers_request
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, rule, const bis_rule *)
NEXT_FIELD(rule, variant, const char *)
NEXT_FIELD(variant, list, bool)
NEXT_FIELD(list, most, uint64_t)
#undef STRUCT
#define STRUCT bis_containers
FIRST_FIELD(variant, const char *)
NEXT_FIELD(variant, census, bis_census)
NEXT_FIELD(census, list, bis_set_list)
#undef STRUCT
FUNCTION(bis_containers_init, bis_status (bis_containers *, const bis_containers_request *, bis_context *))
FUNCTION(bis_containers_clear, void (bis_containers *))
FUNCTION(bis_containers_variant_name, const char *(size_t))
#endif
#ifdef SEES_kernels_containers_cover
#define STRUCT bis_cover
FIRST_FIELD(members, uint32_t *)
NEXT_FIELD(members, essential_size, uint32_t)
NEXT_FIELD(essential_size, size, uint32_t)
NEXT_FIELD(size, closure_size, uint32_t)
NEXT_FIELD(closure_size, neighborhood_size, uint32_t)
NEXT_FIELD(neighborhood_size, given, bis_tracker)
NEXT_FIELD(given, chosen, bis_tracker)
NEXT_FIELD(chosen, spread, bis_spread)
NEXT_FIELD(spread, closure, uint32_t *)
#undef STRUCT
FUNCTION(bis_cover_init, void (bis_cover *, const bis_bigraph *, bis_pool *))
FUNCTION(bis_cover_find, bool (bis_cover *, bis_set, uint32_t))
FUNCTION(bis_essential_bound, double (uint32_t, uint32_t, uint32_t))
FUNCTION(bis_fingerprint_size, uint32_t (uint32_t, uint32_t, uint32_t))
#endif
#ifdef SEES_kernels_containers_fingerprints
#define STRUCT bis_fingerprints_request
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, vertex, uint32_t)
NEXT_FIELD(vertex, size, uint32_t)
NEXT_FIELD(size, variant, const char *)
NEXT_FIELD(variant, list, bool)
#undef STRUCT
#define STRUCT bis_fingerprints
FIRST_FIELD(variant, const char *)
NEXT_FIELD(variant, census, bis_census)
NEXT_FIELD(census, list, bis_set_list)
NEXT_FIELD(list, visited, uint64_t)
#undef STRUCT
FUNCTION(bis_fingerprints_init, bis_status (bis_fingerprints *, const bis_fingerprints_request *, bis_context *))
FUNCTION(bis_fingerprints_clear, void (bis_fingerprints *))
FUNCTION(bis_fingerprints_variant_name, const char *(size_t))
#endif
#ifdef SEES_kernels_containers_set_list
#define STRUCT bis_set
FIRST_FIELD(members, const uint32_t *)
NEXT_FIELD(members, size, uint32_t)
#undef STRUCT
#define STRUCT bis_set_list
FIRST_FIELD(count, size_t)
NEXT_FIELD(count, sets, bis_set *)
NEXT_FIELD(sets, storage, uint32_t *)
#undef STRUCT
FUNCTION(bis_set_list_init, bis_status (bis_set_list *, const bis_table *, uint32_t, bis_context *))
FUNCTION(bis_set_list_clear, void (bis_set_list *))
#endif
#ifdef SEES_kernels_containers_spread
#define STRUCT bis_spread
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, waiting, uint8_t *)
NEXT_FIELD(waiting, order, uint32_t *)
NEXT_FIELD(order, parent, uint32_t *)
NEXT_FIELD(parent, crossed, uint8_t *)
#undef STRUCT
FUNCTION(bis_spread_init, void (bis_spread *, const bis_bigraph *, bis_pool *))
FUNCTION(bis_spread_from, uint32_t (bis_spread *, uint32_t))
FUNCTION(bis_spread_covers, bool (bis_spread *, bis_set, uint32_t))
#endif
#ifdef SEES_kernels_containers_weight
FUNCTION(bis_weight_exact, bis_status (fmpq *, const bis_bigraph *, bis_set, const fmpq *, bis_context *))
#define STRUCT bis_weight_accuracy
FIRST_FIELD(log_error, double)
NEXT_FIELD(log_error, absolute_error, double)
NEXT_FIELD(absolute_error, delta, double)
NEXT_FIELD(delta, seed, uint64_t)
#undef STRUCT
#define STRUCT bis_weight_draws
FIRST_FIELD(samples, uint64_t)
NEXT_FIELD(samples, deviation, double)
#undef STRUCT
FUNCTION(bis_weight_sample, bis_status (arb_struct *, bis_weight_draws *, const bis_bigraph *, bis_set, const fmpq *, const bis_weight_accuracy *, bis_context *))
#endif
#ifdef SEES_kernels_core_bigraph
#define STRUCT bis_bigraph
FIRST_FIELD(n, uint32_t)
NEXT_FIELD(n, d, uint32_t)
NEXT_FIELD(d, x_neighbors, uint32_t *)
NEXT_FIELD(x_neighbors, y_neighbors, uint32_t *)
NEXT_FIELD(y_neighbors, x_vertex, uint32_t *)
NEXT_FIELD(x_vertex, y_vertex, uint32_t *)
#undef STRUCT
FUNCTION(bis_bigraph_init, bis_status (bis_bigraph *, const bis_graph *, bis_context *))
FUNCTION(bis_bigraph_clear, void (bis_bigraph *))
FUNCTION(bis_bigraph_flipped, bis_bigraph (const bis_bigraph *))
FUNCTION(bis_x_neighbors, const uint32_t *(const bis_bigraph *, uint32_t))
FUNCTION(bis_y_neighbors, const uint32_t *(const bis_bigraph *, uint32_t))
FUNCTION(bis_bigraph_codegree, bis_status (uint32_t *, const bis_bigraph *, bis_context *))
#endif
#ifdef SEES_kernels_core_context
VALUE(BIS_OK, 0)
VALUE(BIS_CHECK_FAILED, 1)
VALUE(BIS_INVALID, 2)
VALUE(BIS_IO_ERROR, 3)
VALUE(BIS_UNSUPPORTED, 4)
VALUE(BIS_TIMEOUT, 5)
VALUE(BIS_NO_MEMORY, 6)
VALUE(BIS_OVERFLOW, 7)
ENUM(bis_status)
VALUE(BIS_VECTOR_PORTABLE, 0)
VALUE(BIS_VECTOR_AVX2, 1)
VALUE(BIS_VECTOR_AVX512, 2)
ENUM(bis_vector_level)
#define STRUCT bis_task_times
FIRST_FIELD(work_seconds, double)
NEXT_FIELD(work_seconds, span_seconds, double)
NEXT_FIELD(span_seconds, elapsed_seconds, double)
#undef STRUCT
LIMIT(BIS_MESSAGE_SIZE, 768)
LIMIT(BIS_MAX_THREADS, 1024)
#define STRUCT bis_context
TYPE(bis_context, struct bis_context)
FIRST_FIELD(threads, uint32_t)
NEXT_FIELD(threads, deadline, double)
NEXT_FIELD(deadline, memory_limit, uint64_t)
NEXT_FIELD(memory_limit, vector_level, bis_vector_level)
NEXT_FIELD(vector_level, progress, void (*)(void *, double))
NEXT_FIELD(progress, progress_state, void *)
NEXT_FIELD(progress_state, work, _Atomic(uint64_t))
NEXT_FIELD(work, times, bis_task_times)
NEXT_FIELD(times, status, _Atomic(int))
NEXT_FIELD(status, message, char[])
NEXT_FIELD(message, ledger, _Atomic(uint64_t) *)
NEXT_FIELD(ledger, parent, struct bis_context *)
#undef STRUCT
FUNCTION(bis_context_init, void (bis_context *))
FUNCTION(bis_context_init_child, void (bis_context *, bis_context *, double))
FUNCTION(bis_context_clear, void (bis_context *))
FUNCTION(bis_clock, double (void))
FUNCTION(bis_seconds_left, double (const bis_context *))
FUNCTION(bis_fail, bis_status (bis_context *, bis_status, const char *, ...))
FUNCTION(bis_adopt_failure, bis_status (bis_context *, const bis_context *))
FUNCTION(bis_status_of, bis_status (const bis_context *))
FUNCTION(bis_stopped, bool (bis_context *))
FUNCTION(bis_poll, bool (bis_context *, uint64_t *))
FUNCTION(bis_add_work, void (bis_context *, uint64_t))
#endif
#ifdef SEES_kernels_core_flint
LIMIT(BIS_PRECISION, 192)
#endif
#ifdef SEES_kernels_core_graph
#define STRUCT bis_edge
FIRST_FIELD(from, uint32_t)
NEXT_FIELD(from, to, uint32_t)
#undef STRUCT
#define STRUCT bis_graph
FIRST_FIELD(vertex_count, uint32_t)
NEXT_FIELD(vertex_count, edge_count, uint64_t)
NEXT_FIELD(edge_count, offsets, uint64_t *)
NEXT_FIELD(offsets, neighbors, uint32_t *)
NEXT_FIELD(neighbors, x_count, uint32_t)
NEXT_FIELD(x_count, first_label, int64_t)
NEXT_FIELD(first_label, numbers, int64_t *)
NEXT_FIELD(numbers, name_offsets, uint64_t *)
NEXT_FIELD(name_offsets, names, char *)
#undef STRUCT
FUNCTION(bis_graph_init, bis_status (bis_graph *, uint32_t, const bis_edge *, uint64_t, bis_context *))
FUNCTION(bis_graph_init_induced, bis_status (bis_graph *, const bis_graph *, const uint32_t *, uint32_t, bis_context *))
FUNCTION(bis_graph_clear, void (bis_graph *))
FUNCTION(bis_degree, uint32_t (const bis_graph *, uint32_t))
FUNCTION(bis_neighbors, const uint32_t *(const bis_graph *, uint32_t))
#define STRUCT bis_label_buffer
FIRST_FIELD(digits, char[])
#undef STRUCT
FUNCTION(bis_graph_label, const char *(const bis_graph *, uint32_t, bis_label_buffer *))
FUNCTION(bis_graph_find, uint32_t (const bis_graph *, const char *))
FUNCTION(bis_graph_digest, uint64_t (const bis_graph *))
LIMIT(BIS_MAX_VERTICES, 67108864)
LIMIT(BIS_MAX_EDGES, 536870912)
VALUE(BIS_NO_VERTEX, 4294967295)
#endif
#ifdef SEES_kernels_core_memory
FUNCTION(bis_alloc, void *(bis_context *, size_t, size_t))
FUNCTION(bis_alloc_unset, void *(bis_context *, size_t, size_t))
FUNCTION(bis_free, void (void *))
FUNCTION(bis_reserve, void *(bis_context *, void *, size_t *, size_t, size_t))
FUNCTION(bis_memory_left, uint64_t (const bis_context *))
#define STRUCT bis_pool
FIRST_FIELD(context, bis_context *)
NEXT_FIELD(context, newest, void *)
NEXT_FIELD(newest, failed, bool)
#undef STRUCT
FUNCTION(bis_pool_of, bis_pool (bis_context *))
FUNCTION(bis_pool_alloc, void *(bis_pool *, size_t, size_t))
FUNCTION(bis_pool_clear, void (bis_pool *))
FUNCTION(bis_ledger_open, _Atomic(uint64_t) *(void))
FUNCTION(bis_ledger_close, void (_Atomic(uint64_t) *))
#endif
#ifdef SEES_kernels_core_number
LIMIT(BIS_MAX_NUMBER_LENGTH, 1000)
LIMIT(BIS_MAX_EXPONENT, 1000)
FUNCTION(bis_rational_parse, bis_status (fmpq *, const char *, const char *, bis_context *))
FUNCTION(bis_whole_parse, bis_status (uint64_t *, const char *, const char *, uint64_t, uint64_t, bis_context *))
FUNCTION(bis_rational_to_double, double (const fmpq *))
FUNCTION(bis_ball_midpoint, double (const arb_struct *))
FUNCTION(bis_ball_lower, double (const arb_struct *))
FUNCTION(bis_ball_upper, double (const arb_struct *))
#endif
#ifdef SEES_kernels_core_parallel
TYPE(bis_task, void (*)(void *, uint64_t, uint32_t))
FUNCTION(bis_parallel_for, bis_status (uint64_t, bis_task, void *, bis_context *))
#endif
#ifdef SEES_kernels_core_structure
VALUE(BIS_SIDE_X, 0)
VALUE(BIS_SIDE_Y, 1)
ENUM(bis_side)
#define STRUCT bis_components
FIRST_FIELD(count, uint32_t)
NEXT_FIELD(count, starts, uint32_t *)
NEXT_FIELD(starts, vertices, uint32_t *)
#undef STRUCT
FUNCTION(bis_components_init, bis_status (bis_components *, const bis_graph *, bis_context *))
FUNCTION(bis_components_clear, void (bis_components *))
FUNCTION(bis_graph_regular_degree, bis_status (uint32_t *, const bis_graph *, bis_context *))
FUNCTION(bis_graph_sides, bis_status (uint8_t *, const bis_graph *, bis_context *))
FUNCTION(bis_graph_is_bipartite, bool (uint8_t *, const bis_graph *, bis_context *))
#endif
#ifdef SEES_kernels_core_table
#define STRUCT bis_table_entry
FIRST_FIELD(count, uint64_t)
NEXT_FIELD(count, start, uint64_t)
NEXT_FIELD(start, length, uint32_t)
NEXT_FIELD(length, hash, uint32_t)
#undef STRUCT
#define STRUCT bis_table
FIRST_FIELD(size, uint32_t)
NEXT_FIELD(size, entries, bis_table_entry *)
NEXT_FIELD(entries, words, uint32_t *)
NEXT_FIELD(words, slots, uint32_t *)
NEXT_FIELD(slots, entry_capacity, size_t)
NEXT_FIELD(entry_capacity, word_count, size_t)
NEXT_FIELD(word_count, word_capacity, size_t)
NEXT_FIELD(word_capacity, slot_count, size_t)
#undef STRUCT
FUNCTION(bis_table_insert, uint32_t (bis_table *, const uint32_t *, uint32_t, bis_context *))
FUNCTION(bis_table_find, uint32_t (const bis_table *, const uint32_t *, uint32_t))
FUNCTION(bis_table_add, void (bis_table *, const uint32_t *, uint32_t, uint64_t, bis_context *))
FUNCTION(bis_table_absorb, void (bis_table *, bis_table *, bis_context *))
FUNCTION(bis_table_clear, void (bis_table *))
FUNCTION(bis_table_key, const uint32_t *(const bis_table *, uint32_t))
VALUE(BIS_NO_ENTRY, 4294967295)
#endif
#ifdef SEES_kernels_count_bounds
#define STRUCT bis_interval
FIRST_FIELD(lower, double)
NEXT_FIELD(lower, upper, double)
#undef STRUCT
FUNCTION(bis_interval_of_ball, bis_interval (const arb_struct *))
FUNCTION(bis_interval_meet, bis_interval (bis_interval, bis_interval))
FUNCTION(bis_interval_certifies, bool (bis_interval, double, double))
FUNCTION(bis_interval_nearest, double (bis_interval, double, double))
FUNCTION(bis_bounds_by_degrees, bis_status (bis_interval *, const bis_graph *, const fmpq *, bis_context *))
FUNCTION(bis_bounds_regular, bis_interval (uint32_t, uint32_t, const fmpq *))
FUNCTION(bis_log_one_plus, void (arb_struct *, mp_limb_t, const fmpq *))
#endif
#ifdef SEES_kernels_count_container_sum
VALUE(BIS_DEFAULT_EXACT_SIZE, 20)
LIMIT(BIS_MAX_EXACT_SIZE, 30)
#define STRUCT bis_container_sum_request
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, lambda, const fmpq *)
NEXT_FIELD(lambda, alpha, const fmpq *)
NEXT_FIELD(alpha, eps, double)
NEXT_FIELD(eps, delta, double)
NEXT_FIELD(delta, seed, uint64_t)
NEXT_FIELD(seed, order, uint32_t)
NEXT_FIELD(order, exact_size, uint32_t)
NEXT_FIELD(exact_size, shortcut, bool)
#undef STRUCT
VALUE(BIS_SUM_EXACT, 0)
VALUE(BIS_SUM_CERTIFIED, 1)
VALUE(BIS_SUM_PROBABILISTIC, 2)
VALUE(BIS_SUM_ESTIMATE, 3)
ENUM(bis_container_sum_guarantee)
#define STRUCT bis_container_sum
FIRST_FIELD(guarantee, bis_container_sum_guarantee)
NEXT_FIELD(guarantee, reason, const char *)
NEXT_FIELD(reason, value, fmpq_t)
NEXT_FIELD(value, log_z, double)
NEXT_FIELD(log_z, log_lower, double)
NEXT_FIELD(log_lower, log_upper, double)
NEXT_FIELD(log_upper, error_estimate, double)
NEXT_FIELD(error_estimate, shortcut_cost, double)
NEXT_FIELD(shortcut_cost, alpha, fmpq_t)
NEXT_FIELD(alpha, order, uint32_t)
NEXT_FIELD(order, containers, uint32_t)
NEXT_FIELD(containers, sampled_containers, uint32_t)
NEXT_FIELD(sampled_containers, remainders, uint32_t)
NEXT_FIELD(remainders, collections, double)
NEXT_FIELD(collections, samples, uint64_t)
#undef STRUCT
FUNCTION(bis_container_sum_init, bis_status (bis_container_sum *, const bis_container_sum_request *, bis_context *))
FUNCTION(bis_container_sum_clear, void (bis_container_sum *))
VALUE(BIS_CHOOSE_ORDER, 4294967295)
#endif
#ifdef SEES_kernels_count_count
VALUE(BIS_COUNT_AUTO, 0)
VALUE(BIS_COUNT_EXACT, 1)
VALUE(BIS_COUNT_WARMUP, 2)
VALUE(BIS_COUNT_EXPANDER, 3)
VALUE(BIS_COUNT_CONTAINERS, 4)
VALUE(BIS_COUNT_BETHE, 5)
VALUE(BIS_COUNT_DEGREES, 6)
ENUM(bis_count_method)
VALUE(BIS_ESTIMATE, 0)
VALUE(BIS_PROBABILISTIC, 1)
VALUE(BIS_CERTIFIED, 2)
VALUE(BIS_EXACT, 3)
ENUM(bis_guarantee)
VALUE(BIS_FORM_BEST, 0)
VALUE(BIS_FORM_SERIES, 1)
VALUE(BIS_FORM_RESUMMED, 2)
ENUM(bis_count_form)
VALUE(BIS_WARN_BOTTLENECK, 1)
VALUE(BIS_WARN_ONE_PHASE, 2)
VALUE(BIS_WARN_OVERLAP, 4)
VALUE(BIS_WARN_TERMS_GROW, 8)
VALUE(BIS_WARN_OUTSIDE_BOUNDS, 16)
VALUE(BIS_WARN_UNCHECKED, 32)
VALUE(BIS_WARN_LIMIT, 64)
VALUE(BIS_WARN_MISSES_EPS, 128)
ENUM(bis_count_warning)
OBJECT(bis_count_method_names, const char *const[])
OBJECT(bis_guarantee_names, const char *const[])
OBJECT(bis_count_form_names, const char *const[])
OBJECT(bis_count_warning_texts, const char *const[])
#define STRUCT bis_count_plan
FIRST_FIELD(method, bis_count_method)
NEXT_FIELD(method, order, uint32_t)
NEXT_FIELD(order, form, bis_count_form)
NEXT_FIELD(form, eps, double)
NEXT_FIELD(eps, delta, double)
#undef STRUCT
#define STRUCT bis_count_request
FIRST_FIELD(plan, bis_count_plan)
NEXT_FIELD(plan, lambda, const fmpq *)
NEXT_FIELD(lambda, alpha, const fmpq *)
NEXT_FIELD(alpha, rule, bis_rule_kind)
NEXT_FIELD(rule, required, bis_guarantee)
NEXT_FIELD(required, variant, const char *)
NEXT_FIELD(variant, polynomial, bool)
NEXT_FIELD(polynomial, shortcut, bool)
NEXT_FIELD(shortcut, exact_size, uint32_t)
NEXT_FIELD(exact_size, sigma_steps, uint64_t)
NEXT_FIELD(sigma_steps, seed, uint64_t)
#undef STRUCT
FUNCTION(bis_count_defaults, bis_count_request (const fmpq *))
#define STRUCT bis_count_part
FIRST_FIELD(lowest_vertex, uint32_t)
NEXT_FIELD(lowest_vertex, vertex_count, uint32_t)
NEXT_FIELD(vertex_count, plan, bis_count_plan)
NEXT_FIELD(plan, guarantee, bis_guarantee)
#undef STRUCT
#define STRUCT bis_count_result
FIRST_FIELD(plan, bis_count_plan)
NEXT_FIELD(plan, guarantee, bis_guarantee)
NEXT_FIELD(guarantee, log_z, double)
NEXT_FIELD(log_z, bounds, bis_interval)
NEXT_FIELD(bounds, error_estimate, double)
NEXT_FIELD(error_estimate, warnings, uint32_t)
NEXT_FIELD(warnings, reason, const char *)
NEXT_FIELD(reason, variant, const char *)
NEXT_FIELD(variant, value, fmpq_t)
NEXT_FIELD(value, polynomial, fmpz_poly_t)
NEXT_FIELD(polynomial, warmup, bis_warmup)
NEXT_FIELD(warmup, containers, bis_container_sum)
NEXT_FIELD(containers, expander, __typeof__(((STRUCT *)0)->expander))
ANY_FIELD(expander.form, bis_count_form)
NEXT_FIELD(expander.form, expander.terms, uint32_t)
NEXT_FIELD(expander.terms, expander.sigma, double)
NEXT_FIELD(expander.sigma, expander.sigma_upper, double)
NEXT_FIELD(expander, parts, bis_count_part *)
NEXT_FIELD(parts, part_count, uint32_t)
#undef STRUCT
FUNCTION(bis_count_result_init, void (bis_count_result *))
FUNCTION(bis_count_result_clear, void (bis_count_result *))
FUNCTION(bis_count, bis_status (bis_count_result *, const bis_graph *, const bis_count_request *, bis_context *))
VALUE(BIS_ANY_ORDER, 4294967295)
#endif
#ifdef SEES_kernels_count_exact
FUNCTION(bis_exact_count, bis_status (fmpq *, const char **, const bis_graph *, const fmpq *, const char *, bis_context *))
FUNCTION(bis_exact_polynomial, bis_status (fmpz_poly_struct *, const char **, const bis_graph *, const char *, bis_context *))
FUNCTION(bis_exact_seconds, bis_status (double *, const bis_graph *, const fmpq *, bis_context *))
FUNCTION(bis_exact_variant_name, const char *(size_t))
#endif
#ifdef SEES_kernels_count_warmup
#define STRUCT bis_warmup
FIRST_FIELD(z, fmpq_t)
NEXT_FIELD(z, threshold, uint32_t)
NEXT_FIELD(threshold, certificates, fmpz_t)
NEXT_FIELD(certificates, largest_container, uint32_t)
#undef STRUCT
FUNCTION(bis_warmup_init, void (bis_warmup *))
FUNCTION(bis_warmup_clear, void (bis_warmup *))
FUNCTION(bis_warmup_count, bis_status (bis_warmup *, const bis_graph *, const fmpq *, const char *, bis_context *))
#endif
#ifdef SEES_kernels_expansion_expansion
#define STRUCT bis_spectrum
FIRST_FIELD(sigma, double)
NEXT_FIELD(sigma, converged, bool)
NEXT_FIELD(converged, vectors, double *[])
#undef STRUCT
FUNCTION(bis_spectrum_init, bis_status (bis_spectrum *, const bis_bigraph *, bis_context *))
FUNCTION(bis_spectrum_clear, void (bis_spectrum *))
#define STRUCT bis_expansion
FIRST_FIELD(n, uint32_t)
NEXT_FIELD(n, d, uint32_t)
NEXT_FIELD(d, codegree, uint32_t)
NEXT_FIELD(codegree, connected, bool)
NEXT_FIELD(connected, sigma_squared, double)
NEXT_FIELD(sigma_squared, sigma_proof, const char *)
#undef STRUCT
FUNCTION(bis_expansion_of_any, bis_expansion (uint32_t, uint32_t))
FUNCTION(bis_expansion_at_best, bis_expansion (const bis_bigraph *, double, uint64_t))
FUNCTION(bis_expansion_prove, bis_status (bis_expansion *, const bis_bigraph *, double, uint64_t, bis_context *))
FUNCTION(bis_sigma_upper, double (const bis_expansion *))
FUNCTION(bis_neighborhood_floor, uint32_t (const bis_expansion *, uint32_t))
#define STRUCT bis_cut
FIRST_FIELD(size, uint32_t)
NEXT_FIELD(size, neighborhood_size, uint32_t)
#undef STRUCT
FUNCTION(bis_cut_is_weaker, bool (bis_cut, bis_cut))
#define STRUCT bis_witness
FIRST_FIELD(weakest, bis_cut)
NEXT_FIELD(weakest, side, bis_side)
NEXT_FIELD(side, members, uint32_t *)
NEXT_FIELD(members, narrowest, bis_cut)
#undef STRUCT
FUNCTION(bis_witness_init, bis_status (bis_witness *, const bis_bigraph *, const bis_spectrum *, bis_context *))
FUNCTION(bis_witness_clear, void (bis_witness *))
FUNCTION(bis_bottleneck_weight, double (const bis_witness *, uint32_t, double))
FUNCTION(bis_alpha_lower, bis_status (bis_cut *, bis_witness *, const bis_bigraph *, const bis_expansion *, bis_context *))
FUNCTION(bis_girth, bis_status (uint32_t *, bool *, const bis_graph *, bis_context *))
LIMIT(BIS_SIGMA_STEPS, 30000000000)
#endif
#ifdef SEES_kernels_kp_kp
#define STRUCT bis_kp_class
FIRST_FIELD(size, uint32_t)
NEXT_FIELD(size, neighborhood_size, uint32_t)
#undef STRUCT
VALUE(BIS_KP_SUBJECT, 0)
VALUE(BIS_KP_SUBJECT_SIZE, 1)
VALUE(BIS_KP_FIRST_COUNT, 2)
#define STRUCT bis_kp_sums
FIRST_FIELD(rows, uint64_t *)
NEXT_FIELD(rows, count, size_t)
#undef STRUCT
#define STRUCT bis_kp_counts
FIRST_FIELD(variant, const char *)
NEXT_FIELD(variant, upper_bound, bool)
NEXT_FIELD(upper_bound, whole_model, bool)
NEXT_FIELD(whole_model, class_count, uint32_t)
NEXT_FIELD(class_count, classes, bis_kp_class *)
NEXT_FIELD(classes, incompatible, bis_kp_sums)
NEXT_FIELD(incompatible, covering, bis_kp_sums)
NEXT_FIELD(covering, members, uint32_t *)
#undef STRUCT
FUNCTION(bis_kp_counts_init, bis_status (bis_kp_counts *, const bis_model *, const char *, bool, bis_context *))
FUNCTION(bis_kp_counts_clear, void (bis_kp_counts *))
FUNCTION(bis_kp_variant_name, const char *(size_t))
VALUE(BIS_KP_HOLDS, 0)
VALUE(BIS_KP_FAILS, 1)
VALUE(BIS_KP_UNDECIDED, 2)
ENUM(bis_kp_verdict)
OBJECT(bis_kp_verdict_names, const char *const[])
#define STRUCT bis_kp_check
FIRST_FIELD(f, arb_t)
NEXT_FIELD(f, g, arb_t)
NEXT_FIELD(g, tilt, arb_t)
NEXT_FIELD(tilt, ratio, arb_t)
NEXT_FIELD(ratio, verdict, bis_kp_verdict)
NEXT_FIELD(verdict, worst, const uint64_t *)
#undef STRUCT
FUNCTION(bis_kp_check_init, void (bis_kp_check *))
FUNCTION(bis_kp_check_clear, void (bis_kp_check *))
VALUE(BIS_KP_FIND_NOTHING, 0)
VALUE(BIS_KP_FIND_F, 1)
VALUE(BIS_KP_FIND_G, 2)
VALUE(BIS_KP_FIND_BOTH, 3)
ENUM(bis_kp_unknowns)
FUNCTION(bis_kp_verify, bis_status (bis_kp_check *, bis_kp_unknowns, const bis_kp_counts *, const fmpq *, bis_context *))
FUNCTION(bis_kp_verify_fernandez_procacci, bis_status (bis_kp_check *, const bis_kp_counts *, const fmpq *, bis_context *))
VALUE(BIS_KP_LEMMA_12, 0)
VALUE(BIS_KP_LEMMA_18, 1)
VALUE(BIS_KP_LEMMA_19, 2)
ENUM(bis_kp_preset)
OBJECT(bis_kp_preset_names, const char *const[])
FUNCTION(bis_kp_use_preset, void (bis_kp_check *, bis_kp_preset, uint32_t, const fmpq *, const fmpq *, const fmpq *))
#endif
#ifdef SEES_kernels_lemmas_lemmas
LIMIT(BIS_LEMMAS_MAX_N, 24)
#define STRUCT bis_lemma_constants
FIRST_FIELD(c1, double)
NEXT_FIELD(c1, c2, double)
NEXT_FIELD(c2, c3, double)
NEXT_FIELD(c3, c5, double)
NEXT_FIELD(c5, tail, double)
NEXT_FIELD(tail, paper_tail, double)
NEXT_FIELD(paper_tail, overlap, double)
NEXT_FIELD(overlap, paper_overlap, double)
#undef STRUCT
FUNCTION(bis_lemmas_measure, bis_status (bis_lemma_constants *, const bis_bigraph *, const fmpq *, const fmpq *, const fmpq *, bis_context *))
#endif
#ifdef SEES_kernels_polymers_census
LIMIT(BIS_CENSUS_MAX_KEY, 3)
#define STRUCT bis_census_row
FIRST_FIELD(key, uint32_t[])
NEXT_FIELD(key, count, uint64_t)
#undef STRUCT
#define STRUCT bis_census
FIRST_FIELD(key_length, uint32_t)
NEXT_FIELD(key_length, length, size_t)
NEXT_FIELD(length, rows, bis_census_row *)
NEXT_FIELD(rows, total, uint64_t)
#undef STRUCT
FUNCTION(bis_census_init, bis_status (bis_census *, bis_table *, uint32_t, uint32_t, bis_context *))
FUNCTION(bis_census_clear, void (bis_census *))
#endif
#ifdef SEES_kernels_polymers_polymers
FUNCTION(bis_polymers_census, bis_status (bis_census *, const char **, const bis_model *, const char *, bis_context *))
FUNCTION(bis_polymers_by_vertex, bis_status (bis_census *, const bis_model *, bis_context *))
FUNCTION(bis_polymers_variant_name, const char *(size_t))
#endif
#ifdef SEES_kernels_polymers_rule
VALUE(BIS_RULE_SMALL, 0)
VALUE(BIS_RULE_EXPANDING, 1)
VALUE(BIS_RULE_ALL, 2)
ENUM(bis_rule_kind)
OBJECT(bis_rule_names, const char *const[])
#define STRUCT bis_rule
FIRST_FIELD(kind, bis_rule_kind)
NEXT_FIELD(kind, max_closure, uint32_t *)
#undef STRUCT
FUNCTION(bis_rule_init, bis_status (bis_rule *, bis_rule_kind, const fmpq *, uint32_t, bis_context *))
FUNCTION(bis_rule_clear, void (bis_rule *))
FUNCTION(bis_rule_keeps, bool (const bis_rule *, uint32_t, uint32_t))
#define STRUCT bis_model
FIRST_FIELD(graph, const bis_bigraph *)
NEXT_FIELD(graph, rule, const bis_rule *)
NEXT_FIELD(rule, max_size, uint32_t)
NEXT_FIELD(max_size, allowed, const uint8_t *)
#undef STRUCT
FUNCTION(bis_model_allows, bool (const bis_model *, uint32_t))
FUNCTION(bis_rule_plainly_keeps_all, bis_status (bool *, const bis_model *, uint32_t, bis_context *))
VALUE(BIS_ANY_SIZE, 4294967295)
#endif
#ifdef SEES_kernels_sample_sample
VALUE(BIS_SAMPLE_AUTO, 0)
VALUE(BIS_SAMPLE_EXACT, 1)
VALUE(BIS_SAMPLE_POLYMER, 2)
VALUE(BIS_SAMPLE_SELF_REDUCE, 3)
VALUE(BIS_SAMPLE_GLAUBER, 4)
ENUM(bis_sample_method)
OBJECT(bis_sample_method_names, const char *const[])
#define STRUCT bis_sample_request
FIRST_FIELD(method, bis_sample_method)
NEXT_FIELD(method, lambda, const fmpq *)
NEXT_FIELD(lambda, eps, double)
NEXT_FIELD(eps, seed, uint64_t)
NEXT_FIELD(seed, sweeps, uint64_t)
NEXT_FIELD(sweeps, rule, bis_rule_kind)
NEXT_FIELD(rule, alpha, const fmpq *)
NEXT_FIELD(alpha, max_size, uint32_t)
NEXT_FIELD(max_size, order, uint32_t)
NEXT_FIELD(order, samples, uint64_t)
NEXT_FIELD(samples, seconds, double)
#undef STRUCT
LIMIT(BIS_STATEMENT_SIZE, 640)
#define STRUCT bis_sample_claim
FIRST_FIELD(method, bis_sample_method)
NEXT_FIELD(method, vertex_count, uint32_t)
NEXT_FIELD(vertex_count, sweeps, uint64_t)
NEXT_FIELD(sweeps, order, uint32_t)
NEXT_FIELD(order, distance, double)
NEXT_FIELD(distance, mixture_distance, double)
NEXT_FIELD(mixture_distance, statement, char[])
NEXT_FIELD(statement, warning, const char *)
#undef STRUCT
TYPE(bis_sampler, struct bis_sampler)
FUNCTION(bis_sampler_new, bis_sampler *(const bis_graph *, const bis_sample_request *, bis_context *))
FUNCTION(bis_sampler_free, void (bis_sampler *))
FUNCTION(bis_sampler_claim, const bis_sample_claim *(const bis_sampler *, size_t))
FUNCTION(bis_sampler_distance, double (const bis_sampler *))
FUNCTION(bis_sampler_draw, bis_status (uint64_t *, bis_sampler *, size_t, bis_context *))
#endif
#ifdef SEES_kernels_series_series
LIMIT(BIS_MAX_ORDER, 32)
#define STRUCT bis_series_request
FIRST_FIELD(model, bis_model)
NEXT_FIELD(model, order, uint32_t)
NEXT_FIELD(order, variant, const char *)
NEXT_FIELD(variant, symmetry, bool)
NEXT_FIELD(symmetry, shard_index, uint32_t)
NEXT_FIELD(shard_index, shard_count, uint32_t)
#undef STRUCT
FUNCTION(bis_series_estimate, bis_status (double *, const char **, const bis_series_request *, const fmpq *, bis_context *))
FUNCTION(bis_series_exact, bis_status (fmpq *, const char **, const bis_series_request *, const fmpq *, bis_context *))
FUNCTION(bis_series_polynomials, bis_status (fmpz_poly_struct *, const char **, const bis_series_request *, bis_context *))
FUNCTION(bis_series_evaluate, void (fmpq *, const fmpz_poly_struct *, uint32_t, const fmpq *))
FUNCTION(bis_series_resummed, bis_status (double *, const bis_bigraph *, uint32_t, const fmpq *, bis_context *))
FUNCTION(bis_series_variant_name, const char *(size_t))
#endif
