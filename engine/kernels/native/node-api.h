// The few declarations of Node-API that addon.c uses. That interface is the same in every version of Node, and declaring
// it here lets the addon compile where Node's headers are not installed.
#include <stddef.h>
#include <stdint.h>

typedef struct napi_env__ *napi_env;
typedef struct napi_value__ *napi_value;
typedef struct napi_callback_info__ *napi_callback_info;
typedef napi_value (*napi_callback)(napi_env env, napi_callback_info info);
// 0 is success.
typedef int napi_status;

#define NAPI_AUTO_LENGTH SIZE_MAX
enum { NAPI_FLOAT32_ARRAY = 7 };

napi_status napi_create_double(napi_env env, double value, napi_value *result);
napi_status napi_create_function(napi_env env, const char *name, size_t length, napi_callback callback, void *data,
                                 napi_value *result);
napi_status napi_create_object(napi_env env, napi_value *result);
napi_status napi_get_arraybuffer_info(napi_env env, napi_value buffer, void **data, size_t *bytes);
napi_status napi_get_cb_info(napi_env env, napi_callback_info info, size_t *count, napi_value *arguments,
                             napi_value *self, void **data);
napi_status napi_get_typedarray_info(napi_env env, napi_value array, int *type, size_t *length, void **data,
                                     napi_value *buffer, size_t *offset);
napi_status napi_get_value_double(napi_env env, napi_value value, double *result);
napi_status napi_set_named_property(napi_env env, napi_value object, const char *name, napi_value value);
napi_status napi_throw_range_error(napi_env env, const char *code, const char *message);
