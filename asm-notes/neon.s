# neon, leaf: 8 vectors of each operand
# 326 instructions: 108 eor, 48 tbl, 36 trn1, 36 trn2, 32 and, 20 mov, 16 ushr, 12 zip2, 8 ldp, 4 add, 4 stp, 1 cmp, 1 b.cc
.L:
    ldp q6, q4, [x9, #-64]                                  # load
    add x8, x8, #0x10
    ldp q16, q5, [x10, #-64]                                # load
    cmp x8, x3
    ldp q21, q25, [x9, #-32]                                # load
    eor v4.16b, v4.16b, v6.16b                              # add partners
    mov v17.16b, v6.16b
    eor v5.16b, v5.16b, v16.16b                             # add partners
    mov v18.16b, v16.16b
    ldp q22, q26, [x9]                                      # load
    eor v23.16b, v21.16b, v6.16b                            # add partners
    zip2 v7.2d, v6.2d, v4.2d                                # regroup between vectors
    mov v17.d[1], v4.d[0]
    eor v21.16b, v25.16b, v21.16b                           # add partners
    zip2 v19.2d, v16.2d, v5.2d                              # regroup between vectors
    mov v18.d[1], v5.d[0]
    ldp q28, q30, [x10]                                     # load
    eor v31.16b, v26.16b, v22.16b                           # add partners
    eor v25.16b, v4.16b, v21.16b                            # add partners
    eor v20.16b, v7.16b, v17.16b                            # add partners
    eor v7.16b, v22.16b, v6.16b                             # add partners
    eor v19.16b, v19.16b, v18.16b                           # add partners
    ldp q6, q9, [x9, #32]                                   # load
    add x9, x9, #0x80
    trn1 v27.4s, v17.4s, v20.4s                             # regroup between vectors
    trn2 v17.4s, v17.4s, v20.4s                             # regroup between vectors
    trn1 v29.4s, v18.4s, v19.4s                             # regroup between vectors
    trn2 v18.4s, v18.4s, v19.4s                             # regroup between vectors
    eor v10.16b, v22.16b, v6.16b                            # add partners
    ldp q20, q19, [x10, #-32]                               # load
    eor v22.16b, v30.16b, v28.16b                           # add partners
    eor v8.16b, v17.16b, v27.16b                            # add partners
    ldp q17, q30, [x10, #32]                                # load
    eor v12.16b, v18.16b, v29.16b                           # add partners
    eor v11.16b, v19.16b, v20.16b                           # add partners
    eor v24.16b, v20.16b, v16.16b                           # add partners
    eor v16.16b, v28.16b, v16.16b                           # add partners
    eor v18.16b, v31.16b, v4.16b                            # add partners
    eor v4.16b, v10.16b, v23.16b                            # add partners
    trn1 v20.8h, v27.8h, v8.8h                              # regroup between vectors
    trn2 v27.8h, v27.8h, v8.8h                              # regroup between vectors
    eor v26.16b, v28.16b, v17.16b                           # add partners
    trn1 v19.8h, v29.8h, v12.8h                             # regroup between vectors
    trn2 v29.8h, v29.8h, v12.8h                             # regroup between vectors
    eor v28.16b, v9.16b, v31.16b                            # add partners
    eor v21.16b, v5.16b, v11.16b                            # add partners
    eor v31.16b, v30.16b, v22.16b                           # add partners
    zip2 v30.2d, v23.2d, v25.2d                             # regroup between vectors
    mov v23.d[1], v25.d[0]
    eor v22.16b, v22.16b, v5.16b                            # add partners
    eor v5.16b, v26.16b, v24.16b                            # add partners
    eor v25.16b, v25.16b, v28.16b                           # add partners
    eor v28.16b, v27.16b, v20.16b                           # add partners
    mov v8.16b, v7.16b
    eor v27.16b, v29.16b, v19.16b                           # add partners
    zip2 v29.2d, v24.2d, v21.2d                             # regroup between vectors
    mov v24.d[1], v21.d[0]
    eor v26.16b, v21.16b, v31.16b                           # add partners
    zip2 v31.2d, v7.2d, v18.2d                              # regroup between vectors
    zip2 v10.2d, v16.2d, v22.2d                             # regroup between vectors
    eor v21.16b, v30.16b, v23.16b                           # add partners
    trn1 v30.16b, v20.16b, v28.16b                          # regroup between vectors
    mov v8.d[1], v18.d[0]
    trn1 v9.16b, v19.16b, v27.16b                           # regroup between vectors
    eor v7.16b, v25.16b, v6.16b                             # add partners
    trn2 v18.16b, v19.16b, v27.16b                          # regroup between vectors
    eor v6.16b, v26.16b, v17.16b                            # add partners
    eor v17.16b, v29.16b, v24.16b                           # add partners
    mov v11.16b, v16.16b
    trn1 v19.4s, v23.4s, v21.4s                             # regroup between vectors
    trn2 v21.4s, v23.4s, v21.4s                             # regroup between vectors
    trn2 v16.16b, v20.16b, v28.16b                          # regroup between vectors
    and v20.16b, v30.16b, v0.16b                            # mask, or multiply values
    ushr v25.16b, v30.16b, #4                               # high nibbles
    add x10, x10, #0x80
    trn1 v27.4s, v24.4s, v17.4s                             # regroup between vectors
    trn2 v17.4s, v24.4s, v17.4s                             # regroup between vectors
    and v26.16b, v9.16b, v0.16b                             # mask, or multiply values
    ushr v23.16b, v9.16b, #4                                # high nibbles
    eor v18.16b, v18.16b, v9.16b                            # add partners
    mov v11.d[1], v22.d[0]
    eor v21.16b, v21.16b, v19.16b                           # add partners
    eor v16.16b, v16.16b, v30.16b                           # add partners
    tbl v24.16b, {v1.16b}, v20.16b                          # nibble lookup
    eor v20.16b, v25.16b, v20.16b                           # add partners
    tbl v25.16b, {v1.16b}, v26.16b                          # nibble lookup
    eor v23.16b, v23.16b, v26.16b                           # add partners
    eor v17.16b, v17.16b, v27.16b                           # add partners
    and v28.16b, v18.16b, v0.16b                            # mask, or multiply values
    trn1 v29.8h, v19.8h, v21.8h                             # regroup between vectors
    trn2 v19.8h, v19.8h, v21.8h                             # regroup between vectors
    and v26.16b, v16.16b, v0.16b                            # mask, or multiply values
    ushr v16.16b, v16.16b, #4                               # high nibbles
    ushr v18.16b, v18.16b, #4                               # high nibbles
    tbl v20.16b, {v1.16b}, v20.16b                          # nibble lookup
    tbl v22.16b, {v1.16b}, v23.16b                          # nibble lookup
    trn1 v30.8h, v27.8h, v17.8h                             # regroup between vectors
    trn2 v17.8h, v27.8h, v17.8h                             # regroup between vectors
    and v23.16b, v25.16b, v24.16b                           # mask, or multiply values
    eor v21.16b, v31.16b, v8.16b                            # add partners
    tbl v25.16b, {v1.16b}, v26.16b                          # nibble lookup
    eor v16.16b, v16.16b, v26.16b                           # add partners
    eor v18.16b, v18.16b, v28.16b                           # add partners
    tbl v26.16b, {v1.16b}, v28.16b                          # nibble lookup
    eor v24.16b, v10.16b, v11.16b                           # add partners
    eor v28.16b, v19.16b, v29.16b                           # add partners
    and v20.16b, v22.16b, v20.16b                           # mask, or multiply values
    trn2 v31.4s, v8.4s, v21.4s                              # regroup between vectors
    tbl v22.16b, {v2.16b}, v23.16b                          # nibble lookup
    tbl v27.16b, {v1.16b}, v16.16b                          # nibble lookup
    trn1 v16.4s, v8.4s, v21.4s                              # regroup between vectors
    eor v8.16b, v17.16b, v30.16b                            # add partners
    trn1 v17.4s, v11.4s, v24.4s                             # regroup between vectors
    trn2 v9.4s, v11.4s, v24.4s                              # regroup between vectors
    trn1 v19.16b, v29.16b, v28.16b                          # regroup between vectors
    trn2 v21.16b, v29.16b, v28.16b                          # regroup between vectors
    mov v29.16b, v4.16b
    tbl v18.16b, {v1.16b}, v18.16b                          # nibble lookup
    tbl v24.16b, {v3.16b}, v20.16b                          # nibble lookup
    zip2 v28.2d, v4.2d, v7.2d                               # regroup between vectors
    and v25.16b, v26.16b, v25.16b                           # mask, or multiply values
    trn2 v20.16b, v30.16b, v8.16b                           # regroup between vectors
    mov v29.d[1], v7.d[0]
    zip2 v7.2d, v5.2d, v6.2d                                # regroup between vectors
    mov v5.d[1], v6.d[0]
    eor v26.16b, v9.16b, v17.16b                            # add partners
    and v23.16b, v18.16b, v27.16b                           # mask, or multiply values
    eor v27.16b, v31.16b, v16.16b                           # add partners
    eor v4.16b, v24.16b, v22.16b                            # add partners
    trn1 v18.16b, v30.16b, v8.16b                           # regroup between vectors
    tbl v22.16b, {v2.16b}, v25.16b                          # nibble lookup
    eor v21.16b, v21.16b, v19.16b                           # add partners
    and v25.16b, v19.16b, v0.16b                            # mask, or multiply values
    ushr v19.16b, v19.16b, #4                               # high nibbles
    trn1 v24.8h, v17.8h, v26.8h                             # regroup between vectors
    trn2 v17.8h, v17.8h, v26.8h                             # regroup between vectors
    eor v26.16b, v28.16b, v29.16b                           # add partners
    eor v7.16b, v7.16b, v5.16b                              # add partners
    tbl v6.16b, {v3.16b}, v23.16b                           # nibble lookup
    trn1 v23.8h, v16.8h, v27.8h                             # regroup between vectors
    trn2 v16.8h, v16.8h, v27.8h                             # regroup between vectors
    eor v19.16b, v19.16b, v25.16b                           # add partners
    eor v20.16b, v20.16b, v18.16b                           # add partners
    trn1 v30.4s, v29.4s, v26.4s                             # regroup between vectors
    trn2 v26.4s, v29.4s, v26.4s                             # regroup between vectors
    and v27.16b, v18.16b, v0.16b                            # mask, or multiply values
    trn1 v29.4s, v5.4s, v7.4s                               # regroup between vectors
    trn2 v7.4s, v5.4s, v7.4s                                # regroup between vectors
    eor v17.16b, v17.16b, v24.16b                           # add partners
    eor v5.16b, v22.16b, v6.16b                             # add partners
    tbl v6.16b, {v1.16b}, v25.16b                           # nibble lookup
    ushr v18.16b, v18.16b, #4                               # high nibbles
    eor v16.16b, v16.16b, v23.16b                           # add partners
    and v28.16b, v21.16b, v0.16b                            # mask, or multiply values
    ushr v21.16b, v21.16b, #4                               # high nibbles
    eor v26.16b, v26.16b, v30.16b                           # add partners
    trn1 v25.16b, v24.16b, v17.16b                          # regroup between vectors
    and v31.16b, v20.16b, v0.16b                            # mask, or multiply values
    eor v7.16b, v7.16b, v29.16b                             # add partners
    eor v18.16b, v18.16b, v27.16b                           # add partners
    ushr v20.16b, v20.16b, #4                               # high nibbles
    trn1 v22.16b, v23.16b, v16.16b                          # regroup between vectors
    trn2 v16.16b, v23.16b, v16.16b                          # regroup between vectors
    trn2 v17.16b, v24.16b, v17.16b                          # regroup between vectors
    trn1 v9.8h, v30.8h, v26.8h                              # regroup between vectors
    trn2 v26.8h, v30.8h, v26.8h                             # regroup between vectors
    tbl v27.16b, {v1.16b}, v27.16b                          # nibble lookup
    trn1 v30.8h, v29.8h, v7.8h                              # regroup between vectors
    trn2 v7.8h, v29.8h, v7.8h                               # regroup between vectors
    and v8.16b, v25.16b, v0.16b                             # mask, or multiply values
    ushr v29.16b, v25.16b, #4                               # high nibbles
    eor v21.16b, v21.16b, v28.16b                           # add partners
    eor v20.16b, v20.16b, v31.16b                           # add partners
    and v23.16b, v22.16b, v0.16b                            # mask, or multiply values
    ushr v24.16b, v22.16b, #4                               # high nibbles
    eor v16.16b, v16.16b, v22.16b                           # add partners
    eor v22.16b, v26.16b, v9.16b                            # add partners
    eor v17.16b, v17.16b, v25.16b                           # add partners
    tbl v25.16b, {v1.16b}, v8.16b                           # nibble lookup
    eor v7.16b, v7.16b, v30.16b                             # add partners
    eor v29.16b, v29.16b, v8.16b                            # add partners
    and v6.16b, v27.16b, v6.16b                             # mask, or multiply values
    eor v24.16b, v24.16b, v23.16b                           # add partners
    tbl v21.16b, {v1.16b}, v21.16b                          # nibble lookup
    tbl v20.16b, {v1.16b}, v20.16b                          # nibble lookup
    trn1 v8.16b, v9.16b, v22.16b                            # regroup between vectors
    trn2 v22.16b, v9.16b, v22.16b                           # regroup between vectors
    tbl v23.16b, {v1.16b}, v23.16b                          # nibble lookup
    trn1 v27.16b, v30.16b, v7.16b                           # regroup between vectors
    trn2 v7.16b, v30.16b, v7.16b                            # regroup between vectors
    tbl v26.16b, {v1.16b}, v29.16b                          # nibble lookup
    tbl v24.16b, {v1.16b}, v24.16b                          # nibble lookup
    tbl v19.16b, {v1.16b}, v19.16b                          # nibble lookup
    tbl v18.16b, {v1.16b}, v18.16b                          # nibble lookup
    tbl v28.16b, {v1.16b}, v28.16b                          # nibble lookup
    tbl v31.16b, {v1.16b}, v31.16b                          # nibble lookup
    and v29.16b, v16.16b, v0.16b                            # mask, or multiply values
    ushr v16.16b, v16.16b, #4                               # high nibbles
    and v9.16b, v17.16b, v0.16b                             # mask, or multiply values
    ushr v17.16b, v17.16b, #4                               # high nibbles
    eor v22.16b, v22.16b, v8.16b                            # add partners
    eor v7.16b, v7.16b, v27.16b                             # add partners
    and v20.16b, v20.16b, v21.16b                           # mask, or multiply values
    and v21.16b, v25.16b, v23.16b                           # mask, or multiply values
    and v23.16b, v26.16b, v24.16b                           # mask, or multiply values
    tbl v24.16b, {v1.16b}, v29.16b                          # nibble lookup
    eor v16.16b, v16.16b, v29.16b                           # add partners
    eor v17.16b, v17.16b, v9.16b                            # add partners
    tbl v25.16b, {v1.16b}, v9.16b                           # nibble lookup
    and v18.16b, v18.16b, v19.16b                           # mask, or multiply values
    and v19.16b, v31.16b, v28.16b                           # mask, or multiply values
    and v26.16b, v8.16b, v0.16b                             # mask, or multiply values
    ushr v28.16b, v8.16b, #4                                # high nibbles
    and v29.16b, v27.16b, v0.16b                            # mask, or multiply values
    ushr v27.16b, v27.16b, #4                               # high nibbles
    and v30.16b, v22.16b, v0.16b                            # mask, or multiply values
    ushr v22.16b, v22.16b, #4                               # high nibbles
    and v31.16b, v7.16b, v0.16b                             # mask, or multiply values
    ushr v7.16b, v7.16b, #4                                 # high nibbles
    tbl v16.16b, {v1.16b}, v16.16b                          # nibble lookup
    tbl v17.16b, {v1.16b}, v17.16b                          # nibble lookup
    and v24.16b, v25.16b, v24.16b                           # mask, or multiply values
    eor v25.16b, v28.16b, v26.16b                           # add partners
    eor v27.16b, v27.16b, v29.16b                           # add partners
    eor v22.16b, v22.16b, v30.16b                           # add partners
    tbl v6.16b, {v2.16b}, v6.16b                            # nibble lookup
    tbl v18.16b, {v3.16b}, v18.16b                          # nibble lookup
    eor v7.16b, v7.16b, v31.16b                             # add partners
    tbl v19.16b, {v2.16b}, v19.16b                          # nibble lookup
    tbl v20.16b, {v3.16b}, v20.16b                          # nibble lookup
    and v16.16b, v17.16b, v16.16b                           # mask, or multiply values
    tbl v17.16b, {v1.16b}, v26.16b                          # nibble lookup
    tbl v25.16b, {v1.16b}, v25.16b                          # nibble lookup
    tbl v26.16b, {v1.16b}, v29.16b                          # nibble lookup
    tbl v27.16b, {v1.16b}, v27.16b                          # nibble lookup
    tbl v28.16b, {v1.16b}, v30.16b                          # nibble lookup
    tbl v22.16b, {v1.16b}, v22.16b                          # nibble lookup
    tbl v29.16b, {v1.16b}, v31.16b                          # nibble lookup
    tbl v7.16b, {v1.16b}, v7.16b                            # nibble lookup
    eor v5.16b, v5.16b, v4.16b                              # add partners
    eor v6.16b, v18.16b, v6.16b                             # add partners
    eor v18.16b, v19.16b, v20.16b                           # add partners
    tbl v19.16b, {v2.16b}, v21.16b                          # nibble lookup
    tbl v20.16b, {v3.16b}, v23.16b                          # nibble lookup
    tbl v21.16b, {v2.16b}, v24.16b                          # nibble lookup
    tbl v16.16b, {v3.16b}, v16.16b                          # nibble lookup
    and v17.16b, v26.16b, v17.16b                           # mask, or multiply values
    and v23.16b, v27.16b, v25.16b                           # mask, or multiply values
    and v24.16b, v29.16b, v28.16b                           # mask, or multiply values
    and v7.16b, v7.16b, v22.16b                             # mask, or multiply values
    trn1 v22.16b, v4.16b, v5.16b                            # regroup between vectors
    eor v18.16b, v18.16b, v6.16b                            # add partners
    trn2 v4.16b, v4.16b, v5.16b                             # regroup between vectors
    tbl v17.16b, {v2.16b}, v17.16b                          # nibble lookup
    tbl v23.16b, {v3.16b}, v23.16b                          # nibble lookup
    eor v5.16b, v20.16b, v19.16b                            # add partners
    tbl v24.16b, {v2.16b}, v24.16b                          # nibble lookup
    tbl v7.16b, {v3.16b}, v7.16b                            # nibble lookup
    eor v16.16b, v21.16b, v16.16b                           # add partners
    trn1 v19.16b, v6.16b, v18.16b                           # regroup between vectors
    trn2 v6.16b, v6.16b, v18.16b                            # regroup between vectors
    eor v4.16b, v4.16b, v22.16b                             # add partners
    eor v16.16b, v16.16b, v5.16b                            # add partners
    eor v17.16b, v23.16b, v17.16b                           # add partners
    eor v7.16b, v24.16b, v7.16b                             # add partners
    eor v6.16b, v6.16b, v19.16b                             # add partners
    trn1 v18.16b, v5.16b, v16.16b                           # regroup between vectors
    trn2 v5.16b, v5.16b, v16.16b                            # regroup between vectors
    trn1 v16.8h, v22.8h, v4.8h                              # regroup between vectors
    eor v7.16b, v7.16b, v17.16b                             # add partners
    trn2 v4.8h, v22.8h, v4.8h                               # regroup between vectors
    trn1 v20.16b, v17.16b, v7.16b                           # regroup between vectors
    trn2 v7.16b, v17.16b, v7.16b                            # regroup between vectors
    trn1 v17.8h, v19.8h, v6.8h                              # regroup between vectors
    trn2 v6.8h, v19.8h, v6.8h                               # regroup between vectors
    eor v5.16b, v5.16b, v18.16b                             # add partners
    eor v4.16b, v4.16b, v16.16b                             # add partners
    trn1 v19.8h, v18.8h, v5.8h                              # regroup between vectors
    trn2 v5.8h, v18.8h, v5.8h                               # regroup between vectors
    eor v7.16b, v7.16b, v20.16b                             # add partners
    trn1 v18.4s, v16.4s, v4.4s                              # regroup between vectors
    trn2 v4.4s, v16.4s, v4.4s                               # regroup between vectors
    eor v6.16b, v6.16b, v17.16b                             # add partners
    trn1 v16.8h, v20.8h, v7.8h                              # regroup between vectors
    trn2 v7.8h, v20.8h, v7.8h                               # regroup between vectors
    trn1 v20.4s, v17.4s, v6.4s                              # regroup between vectors
    trn2 v6.4s, v17.4s, v6.4s                               # regroup between vectors
    eor v5.16b, v5.16b, v19.16b                             # add partners
    eor v4.16b, v4.16b, v18.16b                             # add partners
    mov v17.16b, v18.16b
    trn1 v21.4s, v19.4s, v5.4s                              # regroup between vectors
    trn2 v5.4s, v19.4s, v5.4s                               # regroup between vectors
    eor v7.16b, v7.16b, v16.16b                             # add partners
    zip2 v18.2d, v18.2d, v4.2d                              # regroup between vectors
    mov v17.d[1], v4.d[0]
    eor v4.16b, v6.16b, v20.16b                             # add partners
    trn1 v6.4s, v16.4s, v7.4s                               # regroup between vectors
    trn2 v7.4s, v16.4s, v7.4s                               # regroup between vectors
    zip2 v16.2d, v20.2d, v4.2d                              # regroup between vectors
    eor v5.16b, v5.16b, v21.16b                             # add partners
    mov v19.16b, v21.16b
    eor v18.16b, v18.16b, v17.16b                           # add partners
    mov v20.d[1], v4.d[0]
    zip2 v4.2d, v21.2d, v5.2d                               # regroup between vectors
    mov v19.d[1], v5.d[0]
    eor v5.16b, v7.16b, v6.16b                              # add partners
    stp q17, q18, [x11, #-64]                               # store
    eor v7.16b, v18.16b, v16.16b                            # add partners
    mov v16.16b, v6.16b
    zip2 v6.2d, v6.2d, v5.2d                                # regroup between vectors
    mov v16.d[1], v5.d[0]
    eor v5.16b, v20.16b, v17.16b                            # add partners
    eor v7.16b, v7.16b, v20.16b                             # add partners
    eor v4.16b, v4.16b, v19.16b                             # add partners
    eor v17.16b, v19.16b, v17.16b                           # add partners
    stp q5, q7, [x11, #-32]                                 # store
    eor v20.16b, v19.16b, v5.16b                            # add partners
    eor v6.16b, v7.16b, v6.16b                              # add partners
    eor v19.16b, v4.16b, v16.16b                            # add partners
    eor v4.16b, v4.16b, v18.16b                             # add partners
    eor v5.16b, v20.16b, v16.16b                            # add partners
    stp q17, q4, [x11]                                      # store
    eor v6.16b, v6.16b, v19.16b                             # add partners
    stp q5, q6, [x11, #32]                                  # store
    add x11, x11, #0x80
    b.cc .L

# neon, plain pass: 8 rows, one vector of each
# 41 instructions: 12 add, 12 eor, 8 ldr, 7 str, 1 cmp, 1 b.cc
.L:
    add x12, x11, x9
    ldr q1, [x11], #16                                      # load
    add x13, x12, x9
    ldr q0, [x12]                                           # load
    add x8, x8, #0x2
    add x12, x13, x9
    ldr q2, [x13]                                           # load
    cmp x8, x3
    ldr q3, [x12]                                           # load
    add x12, x12, x9
    eor v0.16b, v0.16b, v1.16b                              # add partners
    add x13, x12, x9
    ldr q4, [x12]                                           # load
    eor v3.16b, v3.16b, v2.16b                              # add partners
    ldr q5, [x13]                                           # load
    eor v2.16b, v2.16b, v1.16b                              # add partners
    add x12, x13, x9
    eor v1.16b, v4.16b, v1.16b                              # add partners
    eor v5.16b, v5.16b, v4.16b                              # add partners
    ldr q6, [x12]                                           # load
    ldr q7, [x12, x9]                                       # load
    eor v3.16b, v0.16b, v3.16b                              # add partners
    eor v4.16b, v4.16b, v2.16b                              # add partners
    add x12, x10, x9
    str q0, [x10], #16                                      # store
    eor v7.16b, v7.16b, v5.16b                              # add partners
    str q2, [x12]                                           # store
    add x12, x12, x9
    eor v16.16b, v3.16b, v6.16b                             # add partners
    eor v0.16b, v5.16b, v0.16b                              # add partners
    str q3, [x12]                                           # store
    add x12, x12, x9
    eor v2.16b, v4.16b, v6.16b                              # add partners
    str q1, [x12]                                           # store
    add x12, x12, x9
    eor v1.16b, v16.16b, v7.16b                             # add partners
    str q0, [x12]                                           # store
    add x12, x12, x9
    str q2, [x12]                                           # store
    str q1, [x12, x9]                                       # store
    b.cc .L
