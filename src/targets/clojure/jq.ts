// What jq prints, from the values that Cheshire reads.

/** Cheshire's own `:pretty` has another layout. */
export const AS_JSON = `(defn as-json [value]
  (let [member (fn [[k v]] (str (as-json k) ": " (as-json v)))
        nest (fn [open items close]
               (let [inside (str/replace (str/join ",\\n" items) "\\n" "\\n  ")]
                 (str open "\\n  " inside "\\n" close)))]
    (cond
      (or (not (coll? value)) (empty? value)) (json/generate-string value)
      (map? value) (nest "{" (map member (sort-by key value)) "}")
      :else (nest "[" (map as-json value) "]"))))`

export const AS_TEXT = `(defn as-text [value]
  (if (string? value) (str/replace value #"\\n+\\z" "") (as-json value)))`
