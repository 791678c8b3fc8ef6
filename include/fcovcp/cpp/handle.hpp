/** @file
 * What the classes are made of: owners of handles, views of their parts, and ranges over those.
 */
#ifndef FCOVCP_CPP_HANDLE_HPP
#define FCOVCP_CPP_HANDLE_HPP

#include <fcovcp/cpp/arrays.hpp>
#include <functional>
#include <iterator>

namespace fcovcp {

/** A list whose items are made as they are asked for. */
template <class Item> class Range {
    using Maker = std::function<Item(size_t)>;

  public:
    class iterator {
      public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Item;
        using difference_type = std::ptrdiff_t;
        using reference = Item;
        /** Holds an item for the length of an expression such as `it->time()`. */
        class pointer {
          public:
            explicit pointer(Item item) : item_(std::move(item)) {}
            const Item *operator->() const noexcept { return &item_; }

          private:
            Item item_;
        };

        iterator() = default;
        iterator(Maker make, size_t index) : make_(std::move(make)), index_(index) {}
        Item operator*() const { return make_(index_); }
        pointer operator->() const { return pointer(**this); }
        iterator &operator++() noexcept {
            index_++;
            return *this;
        }
        // NOLINTNEXTLINE(cert-dcl21-cpp): a const result would not be a standard iterator's.
        iterator operator++(int) { return {make_, index_++}; }
        bool operator==(const iterator &other) const noexcept { return index_ == other.index_; }
        bool operator!=(const iterator &other) const noexcept { return index_ != other.index_; }

      private:
        Maker make_;
        size_t index_ = 0;
    };

    Range(size_t size, Maker make) : make_(std::move(make)), size_(size) {}
    size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    iterator begin() const { return {make_, 0}; }
    iterator end() const { return {make_, size_}; }
    /** Throws past the last item. */
    Item operator[](size_t index) const {
        detail::require(index < size_, "the index is past the last item");
        return make_(index);
    }

  private:
    Maker make_;
    size_t size_;
};

namespace detail {

inline std::string text(const char *value) {
    return value != nullptr ? value : "";
}

/* Points to a C object, and shares in the handle that owns it. */
template <class Raw> class View {
  public:
    View() = default;
    explicit View(std::shared_ptr<Raw> raw) noexcept : raw_(std::move(raw)) {}
    const Raw *get() const noexcept { return raw_.get(); }
    /** False after a move, and for a part that does not exist. */
    explicit operator bool() const noexcept { return raw_ != nullptr; }

  protected:
    const std::shared_ptr<Raw> &shared() const noexcept { return raw_; }

    template <class T> Span<T> array(const T *(*getter)(const Raw *, size_t *)) const noexcept {
        size_t count = 0;
        const T *values = getter(get(), &count);
        return {values, values != nullptr ? count : 0, raw_};
    }

    Matrix table(const double *values, size_t rows, size_t columns) const {
        return values != nullptr ? Matrix({values, rows * columns, raw_}, columns) : Matrix();
    }

    template <class Item, class Part> Item part(Part *raw) const noexcept {
        return Item(std::shared_ptr<Part>(raw_, raw));
    }

    /* The items that `make` gives for this object and each index. */
    template <class Item, class Make> Range<Item> list(size_t count, Make make) const {
        return {count, [raw = raw_, make](size_t index) -> Item { return make(raw.get(), index); }};
    }

    template <class Item, class Part>
    Range<Item> parts(size_t count, const Part *(*at)(const Raw *, size_t)) const {
        return {count, [raw = raw_, at](size_t index) {
                    return Item(std::shared_ptr<const Part>(raw, at(raw.get(), index)));
                }};
    }

    Range<std::string> texts(size_t count, const char *(*at)(const Raw *, size_t)) const {
        return list<std::string>(
            count, [at](const Raw *raw, size_t index) { return text(at(raw, index)); });
    }

  private:
    std::shared_ptr<Raw> raw_;
};

/* Owns a C handle. Only views share it, so one object alone can change it. */
template <class Raw> class Handle : public View<Raw> {
  public:
    explicit Handle(std::shared_ptr<Raw> raw) noexcept : View<Raw>(std::move(raw)) {}
    Handle(const Handle &) = delete;
    Handle(Handle &&) noexcept = default;
    Handle &operator=(const Handle &) = delete;
    Handle &operator=(Handle &&) noexcept = default;
    ~Handle() = default;

    using View<Raw>::get;
    Raw *get() noexcept { return this->shared().get(); }
};

/* Calls a C function whose last argument gets a new handle. `needed` lives as long as that. */
template <class Raw, class Needed, class Create, class... Arguments>
std::shared_ptr<Raw> make_with(Needed needed, void (*destroy)(Raw *), Create create,
                               Arguments... arguments) {
    Raw *raw = nullptr;
    try {
        call(create, arguments..., &raw);
    } catch (...) {
        /* The call can succeed although its last callback threw. */
        destroy(raw);
        throw;
    }
    return {raw, [destroy, needed](Raw *made) {
                static_cast<void>(needed);
                destroy(made);
            }};
}

template <class Raw, class Create, class... Arguments>
std::shared_ptr<Raw> make(void (*destroy)(Raw *), Create create, Arguments... arguments) {
    return make_with(nullptr, destroy, create, arguments...);
}

/* Texts as C takes a list of them. */
inline std::vector<const char *> pointers(const std::vector<std::string> &texts) {
    std::vector<const char *> list;
    list.reserve(texts.size());
    for (const std::string &each : texts) {
        list.push_back(each.c_str());
    }
    return list;
}

inline const char *null_if_empty(const std::string &value) noexcept {
    return value.empty() ? nullptr : value.c_str();
}

} // namespace detail
} // namespace fcovcp

#endif
