# avx512, leaf: 8 vectors of each operand
# 167 instructions: 48 vpshufb, 32 vpandq, 28 vpternlogq, 20 vpxorq, 18 vmovdqu64, 16 vpsrlw, 1 add, 1 cmp, 1 jae, 1 test, 1 je
.L:
    vmovdqu64 (%rsi,%r10,8),%zmm8                           # load
    vmovdqu64 0x80(%rsi,%r10,8),%zmm4                       # load
    vmovdqu64 0x100(%rsi,%r10,8),%zmm6                      # load
    vmovdqu64 0x180(%rsi,%r10,8),%zmm7                      # load
    vmovdqu64 (%rdx,%r10,8),%zmm9                           # load
    vmovdqu64 0x80(%rdx,%r10,8),%zmm11                      # load
    vmovdqu64 0x100(%rdx,%r10,8),%zmm5                      # load
    vmovdqu64 0x180(%rdx,%r10,8),%zmm14                     # load
    vpxorq 0x40(%rsi,%r10,8),%zmm8,%zmm18                   # add partners
    vmovdqu64 0xc0(%rsi,%r10,8),%zmm15                      # load
    vpternlogq $0x96,%zmm18,%zmm4,%zmm15                    # two logic steps in one
    vpxorq 0x140(%rsi,%r10,8),%zmm6,%zmm10                  # add partners
    vpxorq %zmm4,%zmm8,%zmm19                               # add partners
    vpxorq 0x1c0(%rsi,%r10,8),%zmm10,%zmm4                  # add partners
    vpxorq %zmm6,%zmm8,%zmm13                               # add partners
    vpxorq %zmm10,%zmm18,%zmm10                             # add partners
    vpternlogq $0x96,%zmm19,%zmm7,%zmm6                     # two logic steps in one
    vpxorq 0x40(%rdx,%r10,8),%zmm9,%zmm20                   # add partners
    vpternlogq $0x96,%zmm7,%zmm15,%zmm4                     # two logic steps in one
    vmovdqu64 0xc0(%rdx,%r10,8),%zmm17                      # load
    vpternlogq $0x96,%zmm20,%zmm11,%zmm17                   # two logic steps in one
    vpxorq %zmm11,%zmm9,%zmm21                              # add partners
    vpxorq 0x140(%rdx,%r10,8),%zmm5,%zmm11                  # add partners
    vpxorq 0x1c0(%rdx,%r10,8),%zmm11,%zmm7                  # add partners
    vpxorq %zmm5,%zmm9,%zmm16                               # add partners
    vpxorq %zmm11,%zmm20,%zmm12                             # add partners
    vpternlogq $0x96,%zmm21,%zmm14,%zmm5                    # two logic steps in one
    vpternlogq $0x96,%zmm14,%zmm17,%zmm7                    # two logic steps in one
    vpandq %zmm0,%zmm8,%zmm11                               # mask, or multiply values
    vpshufb %zmm11,%zmm1,%zmm11                             # nibble lookup
    vpsrlw $0x4,%zmm8,%zmm14                                # high nibbles
    vpternlogq $0x48,%zmm8,%zmm0,%zmm14                     # two logic steps in one
    vpshufb %zmm14,%zmm1,%zmm8                              # nibble lookup
    vpandq %zmm0,%zmm9,%zmm14                               # mask, or multiply values
    vpshufb %zmm14,%zmm1,%zmm14                             # nibble lookup
    vpandq %zmm11,%zmm14,%zmm11                             # mask, or multiply values
    vpsrlw $0x4,%zmm9,%zmm14                                # high nibbles
    vpternlogq $0x48,%zmm9,%zmm0,%zmm14                     # two logic steps in one
    vpshufb %zmm14,%zmm1,%zmm9                              # nibble lookup
    vpandq %zmm8,%zmm9,%zmm8                                # mask, or multiply values
    vpshufb %zmm11,%zmm2,%zmm9                              # nibble lookup
    vpshufb %zmm8,%zmm3,%zmm8                               # nibble lookup
    vpxorq %zmm9,%zmm8,%zmm8                                # add partners
    vpandq %zmm0,%zmm18,%zmm9                               # mask, or multiply values
    vpshufb %zmm9,%zmm1,%zmm9                               # nibble lookup
    vpsrlw $0x4,%zmm18,%zmm11                               # high nibbles
    vpternlogq $0x48,%zmm18,%zmm0,%zmm11                    # two logic steps in one
    vpshufb %zmm11,%zmm1,%zmm11                             # nibble lookup
    vpandq %zmm0,%zmm20,%zmm14                              # mask, or multiply values
    vpshufb %zmm14,%zmm1,%zmm14                             # nibble lookup
    vpandq %zmm9,%zmm14,%zmm9                               # mask, or multiply values
    vpsrlw $0x4,%zmm20,%zmm14                               # high nibbles
    vpternlogq $0x48,%zmm20,%zmm0,%zmm14                    # two logic steps in one
    vpshufb %zmm14,%zmm1,%zmm14                             # nibble lookup
    vpandq %zmm11,%zmm14,%zmm14                             # mask, or multiply values
    vpshufb %zmm9,%zmm2,%zmm11                              # nibble lookup
    vpshufb %zmm14,%zmm3,%zmm9                              # nibble lookup
    vpandq %zmm0,%zmm19,%zmm14                              # mask, or multiply values
    vpshufb %zmm14,%zmm1,%zmm14                             # nibble lookup
    vpsrlw $0x4,%zmm19,%zmm18                               # high nibbles
    vpternlogq $0x48,%zmm19,%zmm0,%zmm18                    # two logic steps in one
    vpshufb %zmm18,%zmm1,%zmm18                             # nibble lookup
    vpandq %zmm0,%zmm21,%zmm19                              # mask, or multiply values
    vpshufb %zmm19,%zmm1,%zmm19                             # nibble lookup
    vpandq %zmm14,%zmm19,%zmm14                             # mask, or multiply values
    vpsrlw $0x4,%zmm21,%zmm19                               # high nibbles
    vpternlogq $0x48,%zmm21,%zmm0,%zmm19                    # two logic steps in one
    vpshufb %zmm19,%zmm1,%zmm19                             # nibble lookup
    vpandq %zmm18,%zmm19,%zmm18                             # mask, or multiply values
    vpshufb %zmm14,%zmm2,%zmm14                             # nibble lookup
    vpshufb %zmm18,%zmm3,%zmm18                             # nibble lookup
    vpxorq %zmm14,%zmm18,%zmm14                             # add partners
    vpandq %zmm0,%zmm15,%zmm18                              # mask, or multiply values
    vpshufb %zmm18,%zmm1,%zmm18                             # nibble lookup
    vpsrlw $0x4,%zmm15,%zmm19                               # high nibbles
    vpternlogq $0x48,%zmm15,%zmm0,%zmm19                    # two logic steps in one
    vpshufb %zmm19,%zmm1,%zmm15                             # nibble lookup
    vpandq %zmm0,%zmm17,%zmm19                              # mask, or multiply values
    vpshufb %zmm19,%zmm1,%zmm19                             # nibble lookup
    vpandq %zmm18,%zmm19,%zmm18                             # mask, or multiply values
    vpsrlw $0x4,%zmm17,%zmm19                               # high nibbles
    vpternlogq $0x48,%zmm17,%zmm0,%zmm19                    # two logic steps in one
    vpshufb %zmm19,%zmm1,%zmm17                             # nibble lookup
    vpandq %zmm15,%zmm17,%zmm15                             # mask, or multiply values
    vpshufb %zmm18,%zmm2,%zmm17                             # nibble lookup
    vpshufb %zmm15,%zmm3,%zmm15                             # nibble lookup
    vpxorq %zmm17,%zmm15,%zmm15                             # add partners
    vpandq %zmm0,%zmm13,%zmm17                              # mask, or multiply values
    vpshufb %zmm17,%zmm1,%zmm17                             # nibble lookup
    vpsrlw $0x4,%zmm13,%zmm18                               # high nibbles
    vpternlogq $0x48,%zmm13,%zmm0,%zmm18                    # two logic steps in one
    vpshufb %zmm18,%zmm1,%zmm13                             # nibble lookup
    vpandq %zmm0,%zmm16,%zmm18                              # mask, or multiply values
    vpshufb %zmm18,%zmm1,%zmm18                             # nibble lookup
    vpandq %zmm17,%zmm18,%zmm17                             # mask, or multiply values
    vpsrlw $0x4,%zmm16,%zmm18                               # high nibbles
    vpternlogq $0x48,%zmm16,%zmm0,%zmm18                    # two logic steps in one
    vpshufb %zmm18,%zmm1,%zmm16                             # nibble lookup
    vpandq %zmm13,%zmm16,%zmm13                             # mask, or multiply values
    vpshufb %zmm17,%zmm2,%zmm16                             # nibble lookup
    vpshufb %zmm13,%zmm3,%zmm13                             # nibble lookup
    vpxorq %zmm16,%zmm13,%zmm13                             # add partners
    vpandq %zmm0,%zmm10,%zmm16                              # mask, or multiply values
    vpshufb %zmm16,%zmm1,%zmm16                             # nibble lookup
    vpsrlw $0x4,%zmm10,%zmm17                               # high nibbles
    vpternlogq $0x48,%zmm10,%zmm0,%zmm17                    # two logic steps in one
    vpshufb %zmm17,%zmm1,%zmm10                             # nibble lookup
    vpandq %zmm0,%zmm12,%zmm17                              # mask, or multiply values
    vpshufb %zmm17,%zmm1,%zmm17                             # nibble lookup
    vpandq %zmm16,%zmm17,%zmm16                             # mask, or multiply values
    vpsrlw $0x4,%zmm12,%zmm17                               # high nibbles
    vpternlogq $0x48,%zmm12,%zmm0,%zmm17                    # two logic steps in one
    vpshufb %zmm17,%zmm1,%zmm12                             # nibble lookup
    vpandq %zmm10,%zmm12,%zmm10                             # mask, or multiply values
    vpshufb %zmm16,%zmm2,%zmm12                             # nibble lookup
    vpshufb %zmm10,%zmm3,%zmm10                             # nibble lookup
    vpandq %zmm0,%zmm6,%zmm16                               # mask, or multiply values
    vpshufb %zmm16,%zmm1,%zmm16                             # nibble lookup
    vpsrlw $0x4,%zmm6,%zmm17                                # high nibbles
    vpternlogq $0x48,%zmm6,%zmm0,%zmm17                     # two logic steps in one
    vpshufb %zmm17,%zmm1,%zmm6                              # nibble lookup
    vpandq %zmm0,%zmm5,%zmm17                               # mask, or multiply values
    vpshufb %zmm17,%zmm1,%zmm17                             # nibble lookup
    vpandq %zmm16,%zmm17,%zmm16                             # mask, or multiply values
    vpsrlw $0x4,%zmm5,%zmm17                                # high nibbles
    vpternlogq $0x48,%zmm5,%zmm0,%zmm17                     # two logic steps in one
    vpshufb %zmm17,%zmm1,%zmm5                              # nibble lookup
    vpandq %zmm6,%zmm5,%zmm5                                # mask, or multiply values
    vpshufb %zmm16,%zmm2,%zmm6                              # nibble lookup
    vpshufb %zmm5,%zmm3,%zmm5                               # nibble lookup
    vpxorq %zmm6,%zmm5,%zmm5                                # add partners
    vpandq %zmm0,%zmm4,%zmm6                                # mask, or multiply values
    vpshufb %zmm6,%zmm1,%zmm6                               # nibble lookup
    vpsrlw $0x4,%zmm4,%zmm16                                # high nibbles
    vpternlogq $0x48,%zmm4,%zmm0,%zmm16                     # two logic steps in one
    vpshufb %zmm16,%zmm1,%zmm4                              # nibble lookup
    vpandq %zmm0,%zmm7,%zmm16                               # mask, or multiply values
    vpshufb %zmm16,%zmm1,%zmm16                             # nibble lookup
    vpandq %zmm6,%zmm16,%zmm6                               # mask, or multiply values
    vpsrlw $0x4,%zmm7,%zmm16                                # high nibbles
    vpternlogq $0x48,%zmm7,%zmm0,%zmm16                     # two logic steps in one
    vpshufb %zmm16,%zmm1,%zmm7                              # nibble lookup
    vpandq %zmm4,%zmm7,%zmm4                                # mask, or multiply values
    vpshufb %zmm6,%zmm2,%zmm6                               # nibble lookup
    vpshufb %zmm4,%zmm3,%zmm4                               # nibble lookup
    vpternlogq $0x96,%zmm11,%zmm8,%zmm9                     # two logic steps in one
    vpternlogq $0x96,%zmm14,%zmm9,%zmm15                    # two logic steps in one
    vpxorq %zmm8,%zmm14,%zmm7                               # add partners
    vpternlogq $0x96,%zmm12,%zmm13,%zmm10                   # two logic steps in one
    vpternlogq $0x96,%zmm6,%zmm10,%zmm4                     # two logic steps in one
    vpxorq %zmm8,%zmm13,%zmm6                               # add partners
    vpxorq %zmm9,%zmm10,%zmm10                              # add partners
    vpternlogq $0x96,%zmm7,%zmm5,%zmm13                     # two logic steps in one
    vpternlogq $0x96,%zmm5,%zmm15,%zmm4                     # two logic steps in one
    vmovdqu64 %zmm8,(%rdi,%r10,8)                           # store
    vmovdqu64 %zmm9,0x40(%rdi,%r10,8)                       # store
    vmovdqu64 %zmm7,0x80(%rdi,%r10,8)                       # store
    vmovdqu64 %zmm15,0xc0(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm6,0x100(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm10,0x140(%rdi,%r10,8)                     # store
    vmovdqu64 %zmm13,0x180(%rdi,%r10,8)                     # store
    vmovdqu64 %zmm4,0x1c0(%rdi,%r10,8)                      # store
    add    $0x40,%r10
    cmp    %rcx,%r10
    jae    .L
    test   %r8,%r8
    je     .L

# avx512, first pass: 8 rows, one vector of each
# 75 instructions: 12 vmovdqu64, 9 add, 8 vpermt2q, 6 lea, 6 vpxord, 6 vpxorq, 4 vpunpcklqdq, 4 vpunpckhqdq, 4 vmovdqa64, 4 vinserti64x4, 4 vshufi64x2, 3 vpternlogd, 3 vpternlogq, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu64 (%rsi,%rax,8),%zmm2                           # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm3                            # load
    add    %r9,%rbx
    lea    (%rbx,%r9,1),%r14
    vmovdqu64 (%r9,%r14,1),%zmm4                            # load
    add    %r9,%r14
    lea    (%r14,%r9,1),%r15
    vmovdqu64 (%r9,%r15,1),%zmm5                            # load
    vpxord (%r11,%rdx,8),%zmm2,%zmm6                        # add partners
    vpxord %zmm2,%zmm3,%zmm7                                # add partners
    vpternlogd $0x96,(%r9,%rbx,1),%zmm6,%zmm3               # two logic steps in one
    vpxord (%r9,%r14,1),%zmm4,%zmm8                         # add partners
    add    %r9,%r15
    vpxord (%r9,%r15,1),%zmm8,%zmm9                         # add partners
    vpxord %zmm2,%zmm4,%zmm10                               # add partners
    vpxord %zmm6,%zmm8,%zmm8                                # add partners
    vpternlogd $0x96,%zmm7,%zmm5,%zmm4                      # two logic steps in one
    vpternlogd $0x96,%zmm5,%zmm3,%zmm9                      # two logic steps in one
    vpunpcklqdq %zmm6,%zmm2,%zmm5                           # regroup between vectors
    vpunpckhqdq %zmm6,%zmm2,%zmm2                           # regroup between vectors
    vpunpcklqdq %zmm3,%zmm7,%zmm6                           # regroup between vectors
    vpunpckhqdq %zmm3,%zmm7,%zmm3                           # regroup between vectors
    vpunpcklqdq %zmm8,%zmm10,%zmm7                          # regroup between vectors
    vpunpckhqdq %zmm8,%zmm10,%zmm8                          # regroup between vectors
    vpunpcklqdq %zmm9,%zmm4,%zmm10                          # regroup between vectors
    vpunpckhqdq %zmm9,%zmm4,%zmm4                           # regroup between vectors
    vmovdqa64 %zmm5,%zmm9
    vpermt2q %zmm6,%zmm0,%zmm9                              # regroup between vectors
    vpermt2q %zmm6,%zmm1,%zmm5                              # regroup between vectors
    vmovdqa64 %zmm2,%zmm6
    vpermt2q %zmm3,%zmm0,%zmm6                              # regroup between vectors
    vpermt2q %zmm3,%zmm1,%zmm2                              # regroup between vectors
    vmovdqa64 %zmm7,%zmm3
    vpermt2q %zmm10,%zmm0,%zmm3                             # regroup between vectors
    vpermt2q %zmm10,%zmm1,%zmm7                             # regroup between vectors
    vmovdqa64 %zmm8,%zmm10
    vpermt2q %zmm4,%zmm0,%zmm10                             # regroup between vectors
    vpermt2q %zmm4,%zmm1,%zmm8                              # regroup between vectors
    vinserti64x4 $0x1,%ymm3,%zmm9,%zmm4                     # regroup between vectors
    vshufi64x2 $0xee,%zmm3,%zmm9,%zmm3                      # regroup between vectors
    vinserti64x4 $0x1,%ymm10,%zmm6,%zmm9                    # regroup between vectors
    vshufi64x2 $0xee,%zmm10,%zmm6,%zmm6                     # regroup between vectors
    vinserti64x4 $0x1,%ymm7,%zmm5,%zmm10                    # regroup between vectors
    vshufi64x2 $0xee,%zmm7,%zmm5,%zmm5                      # regroup between vectors
    vinserti64x4 $0x1,%ymm8,%zmm2,%zmm7                     # regroup between vectors
    vshufi64x2 $0xee,%zmm8,%zmm2,%zmm2                      # regroup between vectors
    vpxorq %zmm9,%zmm4,%zmm8                                # add partners
    vpternlogq $0x96,%zmm8,%zmm10,%zmm7                     # two logic steps in one
    vpxorq %zmm10,%zmm4,%zmm9                               # add partners
    vpxorq %zmm6,%zmm3,%zmm6                                # add partners
    vpxorq %zmm2,%zmm5,%zmm2                                # add partners
    vpxorq %zmm3,%zmm4,%zmm10                               # add partners
    vpxorq %zmm6,%zmm8,%zmm11                               # add partners
    vpternlogq $0x96,%zmm5,%zmm9,%zmm3                      # two logic steps in one
    vpternlogq $0x96,%zmm6,%zmm7,%zmm2                      # two logic steps in one
    vmovdqu64 %zmm4,(%rdi,%rax,8)                           # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu64 %zmm8,(%r10,%rdx,8)                           # store
    vmovdqu64 %zmm9,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm7,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm10,(%r9,%r11,1)                           # store
    add    %r9,%r11
    vmovdqu64 %zmm11,(%r9,%r11,1)                           # store
    add    %r9,%r11
    vmovdqu64 %zmm3,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm2,(%r9,%r11,1)                            # store
    add    $0x8,%rax
    cmp    %rcx,%rax
    jb     .L

# avx512, second pass: 8 rows, one vector of each
# 81 instructions: 16 vmovdqu64, 12 vpxord, 12 vpternlogd, 11 add, 8 vpsllw, 8 vpslld, 8 vpsllq, 4 lea, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu64 (%rsi,%rax,8),%zmm0                           # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu64 (%r11,%rdx,8),%zmm1                           # load
    vmovdqu64 (%r9,%rbx,1),%zmm2                            # load
    add    %r9,%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm3                            # load
    add    %r9,%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm4                            # load
    add    %r9,%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm5                            # load
    add    %r9,%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm6                            # load
    add    %r9,%rbx
    vmovdqu64 (%r9,%rbx,1),%zmm7                            # load
    vpsllw $0x8,%zmm0,%zmm8                                 # move partners up for a level
    vpxord %zmm0,%zmm8,%zmm0                                # add partners
    vpsllw $0x8,%zmm1,%zmm8                                 # move partners up for a level
    vpsllw $0x8,%zmm2,%zmm9                                 # move partners up for a level
    vpxord %zmm2,%zmm9,%zmm2                                # add partners
    vpsllw $0x8,%zmm3,%zmm9                                 # move partners up for a level
    vpsllw $0x8,%zmm4,%zmm10                                # move partners up for a level
    vpxord %zmm4,%zmm10,%zmm4                               # add partners
    vpsllw $0x8,%zmm5,%zmm10                                # move partners up for a level
    vpsllw $0x8,%zmm6,%zmm11                                # move partners up for a level
    vpxord %zmm6,%zmm11,%zmm6                               # add partners
    vpsllw $0x8,%zmm7,%zmm11                                # move partners up for a level
    vpternlogd $0x96,%zmm1,%zmm0,%zmm8                      # two logic steps in one
    vpternlogd $0x96,%zmm3,%zmm2,%zmm9                      # two logic steps in one
    vpternlogd $0x96,%zmm5,%zmm4,%zmm10                     # two logic steps in one
    vpternlogd $0x96,%zmm7,%zmm6,%zmm11                     # two logic steps in one
    vpslld $0x10,%zmm0,%zmm1                                # move partners up for a level
    vpxord %zmm0,%zmm1,%zmm0                                # add partners
    vpslld $0x10,%zmm8,%zmm1                                # move partners up for a level
    vpxord %zmm8,%zmm1,%zmm1                                # add partners
    vpslld $0x10,%zmm2,%zmm3                                # move partners up for a level
    vpslld $0x10,%zmm9,%zmm5                                # move partners up for a level
    vpslld $0x10,%zmm4,%zmm7                                # move partners up for a level
    vpxord %zmm4,%zmm7,%zmm4                                # add partners
    vpslld $0x10,%zmm10,%zmm7                               # move partners up for a level
    vpxord %zmm10,%zmm7,%zmm7                               # add partners
    vpslld $0x10,%zmm6,%zmm8                                # move partners up for a level
    vpslld $0x10,%zmm11,%zmm10                              # move partners up for a level
    vpternlogd $0x96,%zmm2,%zmm0,%zmm3                      # two logic steps in one
    vpternlogd $0x96,%zmm9,%zmm1,%zmm5                      # two logic steps in one
    vpternlogd $0x96,%zmm6,%zmm4,%zmm8                      # two logic steps in one
    vpternlogd $0x96,%zmm11,%zmm7,%zmm10                    # two logic steps in one
    vpsllq $0x20,%zmm0,%zmm2                                # move partners up for a level
    vpxord %zmm2,%zmm0,%zmm0                                # add partners
    vpsllq $0x20,%zmm1,%zmm2                                # move partners up for a level
    vpxord %zmm2,%zmm1,%zmm1                                # add partners
    vpsllq $0x20,%zmm3,%zmm2                                # move partners up for a level
    vpxord %zmm2,%zmm3,%zmm2                                # add partners
    vpsllq $0x20,%zmm5,%zmm3                                # move partners up for a level
    vpxord %zmm3,%zmm5,%zmm3                                # add partners
    vpsllq $0x20,%zmm4,%zmm5                                # move partners up for a level
    vpsllq $0x20,%zmm7,%zmm6                                # move partners up for a level
    vpsllq $0x20,%zmm8,%zmm9                                # move partners up for a level
    vpsllq $0x20,%zmm10,%zmm11                              # move partners up for a level
    vpternlogd $0x96,%zmm4,%zmm0,%zmm5                      # two logic steps in one
    vpternlogd $0x96,%zmm7,%zmm1,%zmm6                      # two logic steps in one
    vpternlogd $0x96,%zmm8,%zmm2,%zmm9                      # two logic steps in one
    vpternlogd $0x96,%zmm10,%zmm3,%zmm11                    # two logic steps in one
    vmovdqu64 %zmm0,(%rdi,%rax,8)                           # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu64 %zmm1,(%r10,%rdx,8)                           # store
    vmovdqu64 %zmm2,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm3,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm5,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm6,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm9,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm11,(%r9,%r11,1)                           # store
    add    $0x8,%rax
    cmp    %rcx,%rax
    jb     .L

# avx512, plain pass: 8 rows, one vector of each
# 39 instructions: 12 vmovdqu64, 8 lea, 6 vpxord, 6 add, 3 vpternlogd, 2 cmp, 1 jae, 1 je
.L:
    vpxord %zmm4,%zmm6,%zmm6                                # add partners
    vpxord %zmm4,%zmm0,%zmm4                                # add partners
    vpxord %zmm3,%zmm7,%zmm7                                # add partners
    vpternlogd $0x96,%zmm6,%zmm5,%zmm0                      # two logic steps in one
    vpternlogd $0x96,%zmm5,%zmm2,%zmm1                      # two logic steps in one
    lea    (%rax,%r9,8),%r11
    vmovdqu64 %zmm3,(%rax,%r9,8)                            # store
    vmovdqu64 %zmm6,(%r10,%r11,1)                           # store
    add    %r10,%r11
    vmovdqu64 %zmm2,(%r10,%r11,1)                           # store
    add    %r10,%r11
    vmovdqu64 %zmm4,(%r10,%r11,1)                           # store
    add    %r10,%r11
    vmovdqu64 %zmm7,(%r10,%r11,1)                           # store
    add    %r10,%r11
    vmovdqu64 %zmm0,(%r10,%r11,1)                           # store
    add    %r10,%r11
    vmovdqu64 %zmm1,(%r10,%r11,1)                           # store
    add    $0x8,%r9
    cmp    %rcx,%r9
    jae    .L
    lea    (%rsi,%r9,8),%r11
    lea    (%r11,%r10,1),%rbx
    lea    (%rbx,%r10,1),%r14
    lea    (%r14,%r10,1),%r15
    lea    (%r15,%r10,1),%r12
    lea    (%r12,%r10,1),%r13
    lea    0x0(%r13,%r10,1),%rbp
    vmovdqu64 (%rsi,%r9,8),%zmm4                            # load
    vmovdqu64 (%r10,%rbx,1),%zmm6                           # load
    vmovdqu64 (%r10,%r15,1),%zmm0                           # load
    vpxord (%r10,%r11,1),%zmm4,%zmm3                        # add partners
    vmovdqu64 (%r10,%r13,1),%zmm5                           # load
    vmovdqu64 (%r10,%r14,1),%zmm2                           # load
    vpxord (%r10,%r12,1),%zmm0,%zmm7                        # add partners
    vpternlogd $0x96,%zmm6,%zmm3,%zmm2                      # two logic steps in one
    vpxord (%r10,%rbp,1),%zmm7,%zmm1                        # add partners
    cmp    %rsi,%rdi
    je     .L
