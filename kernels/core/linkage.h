/* Public headers put their declarations between these, so that C++ can include them. */
#ifndef BIS_CORE_LINKAGE_H
#define BIS_CORE_LINKAGE_H

#ifdef __cplusplus
#define BIS_BEGIN_DECLS extern "C" {
#define BIS_END_DECLS }
#else
#define BIS_BEGIN_DECLS
#define BIS_END_DECLS
#endif

#endif
