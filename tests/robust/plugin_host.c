/* Loads, uses and unloads a shared library over and over, as a host of plug-ins does, and plans
 * transforms of its own in between. Usage: plugin-host LIBRARY */
#include <dlfcn.h>
#include <fcovcp/basis.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef FCP_HAVE_FFTW
#include <fftw3.h>
#endif

enum {
    ROUNDS = 100
};

static void require(int condition, const char *what) {
    if (!condition) {
        (void)fprintf(stderr, "plugin-host: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

/* Declares `variable` as the function `name` of `library`. */
#define LOOK_UP(variable, library, name)                                                           \
    __typeof__(name) *(variable) = NULL;                                                           \
    *(void **)&(variable) = dlsym(library, #name);                                                 \
    require((variable) != NULL, #name " is missing")

static void use(void *library) {
    LOOK_UP(create, library, fcovcp_basis_create_fourier);
    LOOK_UP(size, library, fcovcp_basis_size);
    LOOK_UP(destroy, library, fcovcp_basis_destroy);
    LOOK_UP(last_error, library, fcovcp_last_error);
    fcovcp_basis *basis = NULL;
    require(create(1200, 1, 0, 601, &basis) == FCOVCP_ERROR_BAND, "a bad band passed");
    require(strstr(last_error(), "Nyquist") != NULL, "the message is lost");
    require(create(1200, 1, 0, 600, &basis) == FCOVCP_OK && size(basis) == 1200, "no basis");
    destroy(basis);
}

/* On a thread that outlives the handle, so that its message does too. */
static void *load_use_and_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    require(library != NULL, dlerror());
    use(library);
    require(dlclose(library) == 0, "dlclose failed");
    return NULL;
}

static void plan_own_transform(void) {
#ifdef FCP_HAVE_FFTW
    fftw_complex values[8];
    fftw_plan plan = fftw_plan_dft_1d(8, values, values, FFTW_FORWARD, FFTW_ESTIMATE);
    require(plan != NULL, "the host cannot plan");
    fftw_destroy_plan(plan);
#endif
}

int main(int argc, char **argv) {
    require(argc == 2, "name the library");
    for (int round = 0; round < ROUNDS; round++) {
        plan_own_transform();
        pthread_t thread;
        require(pthread_create(&thread, NULL, load_use_and_unload, argv[1]) == 0 &&
                    pthread_join(thread, NULL) == 0,
                "no thread");
    }
    return EXIT_SUCCESS;
}
