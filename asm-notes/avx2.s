# avx2, leaf: 8 vectors of each operand
# 209 instructions: 60 vpxor, 48 vpand, 48 vpshufb, 27 vmovdqu, 16 vpsrlw, 5 vmovdqa, 1 add, 1 cmp, 1 jae, 1 test, 1 je
.L:
    vmovdqu (%rsi,%r10,8),%ymm4                             # load
    vmovdqu 0x40(%rsi,%r10,8),%ymm2                         # load
    vmovdqu 0x80(%rsi,%r10,8),%ymm3                         # load
    vmovdqu 0xc0(%rsi,%r10,8),%ymm6                         # load
    vmovdqu (%rdx,%r10,8),%ymm5                             # load
    vmovdqu 0x40(%rdx,%r10,8),%ymm9                         # load
    vmovdqu 0x80(%rdx,%r10,8),%ymm12                        # load
    vmovdqu 0xc0(%rdx,%r10,8),%ymm13                        # load
    vpxor  0x20(%rsi,%r10,8),%ymm4,%ymm14                   # add partners
    vpxor  0x60(%rsi,%r10,8),%ymm2,%ymm7                    # add partners
    vpxor  %ymm7,%ymm14,%ymm11                              # add partners
    vpxor  %ymm2,%ymm4,%ymm10                               # add partners
    vpxor  0xa0(%rsi,%r10,8),%ymm3,%ymm2                    # add partners
    vpxor  0xe0(%rsi,%r10,8),%ymm2,%ymm7                    # add partners
    vpxor  %ymm6,%ymm7,%ymm7                                # add partners
    vmovdqu %ymm7,-0x20(%rsp)                               # store
    vpxor  %ymm3,%ymm6,%ymm6                                # add partners
    vmovdqu %ymm6,-0x80(%rsp)                               # store
    vpxor  %ymm3,%ymm4,%ymm3                                # add partners
    vmovdqu %ymm3,-0x40(%rsp)                               # store
    vpxor  %ymm2,%ymm14,%ymm2                               # add partners
    vmovdqu %ymm2,(%rsp)                                    # store
    vpxor  0x20(%rdx,%r10,8),%ymm5,%ymm3                    # add partners
    vpxor  0xa0(%rdx,%r10,8),%ymm12,%ymm6                   # add partners
    vpand  %ymm0,%ymm4,%ymm15                               # mask, or multiply values
    vpshufb %ymm15,%ymm1,%ymm15                             # nibble lookup
    vpsrlw $0x4,%ymm4,%ymm7                                 # high nibbles
    vpxor  %ymm7,%ymm4,%ymm4                                # add partners
    vpand  %ymm0,%ymm4,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm5,%ymm7                                # mask, or multiply values
    vpshufb %ymm7,%ymm1,%ymm7                               # nibble lookup
    vpand  %ymm7,%ymm15,%ymm7                               # mask, or multiply values
    vpsrlw $0x4,%ymm5,%ymm15                                # high nibbles
    vpxor  %ymm5,%ymm15,%ymm15                              # add partners
    vpand  %ymm0,%ymm15,%ymm15                              # mask, or multiply values
    vpshufb %ymm15,%ymm1,%ymm15                             # nibble lookup
    vpand  %ymm4,%ymm15,%ymm4                               # mask, or multiply values
    vmovdqa -0x189e7a(%rip),%ymm8                           # load
    vpshufb %ymm7,%ymm8,%ymm7                               # nibble lookup
    vmovdqa -0x189c27(%rip),%ymm2                           # load
    vpshufb %ymm4,%ymm2,%ymm4                               # nibble lookup
    vpxor  %ymm7,%ymm4,%ymm2                                # add partners
    vmovdqu %ymm2,0x20(%rsp)                                # store
    vpand  %ymm0,%ymm14,%ymm7                               # mask, or multiply values
    vpshufb %ymm7,%ymm1,%ymm7                               # nibble lookup
    vpsrlw $0x4,%ymm14,%ymm15                               # high nibbles
    vpxor  %ymm15,%ymm14,%ymm2                              # add partners
    vpand  %ymm0,%ymm3,%ymm14                               # mask, or multiply values
    vpshufb %ymm14,%ymm1,%ymm14                             # nibble lookup
    vpand  %ymm7,%ymm14,%ymm7                               # mask, or multiply values
    vpxor  0xe0(%rdx,%r10,8),%ymm6,%ymm14                   # add partners
    vpxor  %ymm13,%ymm14,%ymm4                              # add partners
    vpxor  %ymm12,%ymm13,%ymm13                             # add partners
    vpxor  %ymm5,%ymm12,%ymm15                              # add partners
    vpxor  %ymm5,%ymm9,%ymm12                               # add partners
    vpxor  0x60(%rdx,%r10,8),%ymm9,%ymm5                    # add partners
    vpxor  %ymm3,%ymm5,%ymm5                                # add partners
    vpxor  %ymm6,%ymm3,%ymm14                               # add partners
    vpsrlw $0x4,%ymm3,%ymm6                                 # high nibbles
    vpxor  %ymm6,%ymm3,%ymm3                                # add partners
    vpxor  -0x80(%rsp),%ymm10,%ymm6                         # add partners
    vpxor  %ymm13,%ymm12,%ymm9                              # add partners
    vmovdqu %ymm9,-0x60(%rsp)                               # store
    vpand  %ymm0,%ymm2,%ymm2                                # mask, or multiply values
    vpshufb %ymm2,%ymm1,%ymm2                               # nibble lookup
    vpand  %ymm0,%ymm3,%ymm3                                # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpand  %ymm2,%ymm3,%ymm2                                # mask, or multiply values
    vpshufb %ymm7,%ymm8,%ymm3                               # nibble lookup
    vmovdqa -0x189cbf(%rip),%ymm9                           # load
    vpshufb %ymm2,%ymm9,%ymm2                               # nibble lookup
    vpxor  %ymm3,%ymm2,%ymm2                                # add partners
    vmovdqu %ymm2,-0x80(%rsp)                               # store
    vpand  %ymm0,%ymm10,%ymm3                               # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpsrlw $0x4,%ymm10,%ymm7                                # high nibbles
    vpxor  %ymm7,%ymm10,%ymm7                               # add partners
    vpand  %ymm0,%ymm12,%ymm10                              # mask, or multiply values
    vpshufb %ymm10,%ymm1,%ymm10                             # nibble lookup
    vpand  %ymm3,%ymm10,%ymm3                               # mask, or multiply values
    vpsrlw $0x4,%ymm12,%ymm10                               # high nibbles
    vpxor  %ymm10,%ymm12,%ymm12                             # add partners
    vpxor  -0x20(%rsp),%ymm11,%ymm13                        # add partners
    vpxor  %ymm4,%ymm5,%ymm10                               # add partners
    vpand  %ymm0,%ymm7,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm12,%ymm7                               # mask, or multiply values
    vpshufb %ymm7,%ymm1,%ymm7                               # nibble lookup
    vpand  %ymm4,%ymm7,%ymm4                                # mask, or multiply values
    vpshufb %ymm3,%ymm8,%ymm3                               # nibble lookup
    vpshufb %ymm4,%ymm9,%ymm4                               # nibble lookup
    vpxor  %ymm3,%ymm4,%ymm7                                # add partners
    vpand  %ymm0,%ymm11,%ymm3                               # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpsrlw $0x4,%ymm11,%ymm4                                # high nibbles
    vpxor  %ymm4,%ymm11,%ymm4                               # add partners
    vpand  %ymm0,%ymm5,%ymm11                               # mask, or multiply values
    vpshufb %ymm11,%ymm1,%ymm11                             # nibble lookup
    vpand  %ymm3,%ymm11,%ymm3                               # mask, or multiply values
    vpsrlw $0x4,%ymm5,%ymm11                                # high nibbles
    vpxor  %ymm5,%ymm11,%ymm5                               # add partners
    vpand  %ymm0,%ymm4,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm5,%ymm5                                # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm4,%ymm5,%ymm4                                # mask, or multiply values
    vpshufb %ymm3,%ymm8,%ymm3                               # nibble lookup
    vmovdqa %ymm8,%ymm12
    vpshufb %ymm4,%ymm9,%ymm4                               # nibble lookup
    vmovdqa %ymm9,%ymm2
    vpxor  %ymm3,%ymm4,%ymm11                               # add partners
    vmovdqu -0x40(%rsp),%ymm5                               # load
    vpand  %ymm0,%ymm5,%ymm3                                # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpsrlw $0x4,%ymm5,%ymm4                                 # high nibbles
    vpxor  %ymm4,%ymm5,%ymm4                                # add partners
    vpand  %ymm0,%ymm15,%ymm5                               # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm3,%ymm5,%ymm3                                # mask, or multiply values
    vpsrlw $0x4,%ymm15,%ymm5                                # high nibbles
    vpxor  %ymm5,%ymm15,%ymm5                               # add partners
    vpand  %ymm0,%ymm4,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm5,%ymm5                                # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm4,%ymm5,%ymm4                                # mask, or multiply values
    vpshufb %ymm3,%ymm8,%ymm3                               # nibble lookup
    vpshufb %ymm4,%ymm9,%ymm4                               # nibble lookup
    vpxor  %ymm3,%ymm4,%ymm8                                # add partners
    vmovdqu (%rsp),%ymm5                                    # load
    vpand  %ymm0,%ymm5,%ymm3                                # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpsrlw $0x4,%ymm5,%ymm4                                 # high nibbles
    vpxor  %ymm4,%ymm5,%ymm4                                # add partners
    vpand  %ymm0,%ymm14,%ymm5                               # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm3,%ymm5,%ymm3                                # mask, or multiply values
    vpsrlw $0x4,%ymm14,%ymm5                                # high nibbles
    vpxor  %ymm5,%ymm14,%ymm5                               # add partners
    vpand  %ymm0,%ymm4,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm5,%ymm5                                # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm4,%ymm5,%ymm4                                # mask, or multiply values
    vpshufb %ymm3,%ymm12,%ymm3                              # nibble lookup
    vpshufb %ymm4,%ymm9,%ymm4                               # nibble lookup
    vpxor  %ymm3,%ymm4,%ymm3                                # add partners
    vpand  %ymm0,%ymm6,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpsrlw $0x4,%ymm6,%ymm5                                 # high nibbles
    vpxor  %ymm5,%ymm6,%ymm5                                # add partners
    vmovdqu -0x60(%rsp),%ymm9                               # load
    vpand  %ymm0,%ymm9,%ymm6                                # mask, or multiply values
    vpshufb %ymm6,%ymm1,%ymm6                               # nibble lookup
    vpand  %ymm4,%ymm6,%ymm4                                # mask, or multiply values
    vpsrlw $0x4,%ymm9,%ymm6                                 # high nibbles
    vpxor  %ymm6,%ymm9,%ymm6                                # add partners
    vpand  %ymm0,%ymm5,%ymm5                                # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm0,%ymm6,%ymm6                                # mask, or multiply values
    vpshufb %ymm6,%ymm1,%ymm6                               # nibble lookup
    vpand  %ymm5,%ymm6,%ymm5                                # mask, or multiply values
    vpshufb %ymm4,%ymm12,%ymm4                              # nibble lookup
    vpshufb %ymm5,%ymm2,%ymm5                               # nibble lookup
    vpxor  %ymm4,%ymm5,%ymm4                                # add partners
    vpand  %ymm0,%ymm13,%ymm5                               # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpsrlw $0x4,%ymm13,%ymm6                                # high nibbles
    vpxor  %ymm6,%ymm13,%ymm6                               # add partners
    vpand  %ymm0,%ymm10,%ymm9                               # mask, or multiply values
    vpshufb %ymm9,%ymm1,%ymm9                               # nibble lookup
    vpand  %ymm5,%ymm9,%ymm5                                # mask, or multiply values
    vpsrlw $0x4,%ymm10,%ymm9                                # high nibbles
    vpxor  %ymm9,%ymm10,%ymm9                               # add partners
    vpand  %ymm0,%ymm6,%ymm6                                # mask, or multiply values
    vpshufb %ymm6,%ymm1,%ymm6                               # nibble lookup
    vpand  %ymm0,%ymm9,%ymm9                                # mask, or multiply values
    vpshufb %ymm9,%ymm1,%ymm9                               # nibble lookup
    vpand  %ymm6,%ymm9,%ymm6                                # mask, or multiply values
    vpshufb %ymm5,%ymm12,%ymm5                              # nibble lookup
    vpshufb %ymm6,%ymm2,%ymm6                               # nibble lookup
    vpxor  %ymm5,%ymm6,%ymm5                                # add partners
    vpxor  %ymm3,%ymm8,%ymm3                                # add partners
    vpxor  %ymm4,%ymm3,%ymm6                                # add partners
    vpxor  %ymm5,%ymm6,%ymm5                                # add partners
    vmovdqu 0x20(%rsp),%ymm9                                # load
    vpxor  -0x80(%rsp),%ymm9,%ymm2                          # add partners
    vpxor  %ymm2,%ymm11,%ymm6                               # add partners
    vpxor  %ymm7,%ymm6,%ymm6                                # add partners
    vpxor  %ymm7,%ymm9,%ymm7                                # add partners
    vpxor  %ymm4,%ymm8,%ymm4                                # add partners
    vpxor  %ymm9,%ymm8,%ymm8                                # add partners
    vmovdqu %ymm9,(%rdi,%r10,8)                             # store
    vpxor  %ymm2,%ymm3,%ymm3                                # add partners
    vmovdqu %ymm2,0x20(%rdi,%r10,8)                         # store
    vpxor  %ymm7,%ymm4,%ymm2                                # add partners
    vmovdqu %ymm7,0x40(%rdi,%r10,8)                         # store
    vpxor  %ymm6,%ymm5,%ymm4                                # add partners
    vmovdqu %ymm6,0x60(%rdi,%r10,8)                         # store
    vmovdqu %ymm8,0x80(%rdi,%r10,8)                         # store
    vmovdqu %ymm3,0xa0(%rdi,%r10,8)                         # store
    vmovdqu %ymm2,0xc0(%rdi,%r10,8)                         # store
    vmovdqu %ymm4,0xe0(%rdi,%r10,8)                         # store
    add    $0x20,%r10
    cmp    %rcx,%r10
    jae    .L
    test   %r8,%r8
    je     .L

# avx2, first pass: 8 rows, one vector of each
# 69 instructions: 24 vpxor, 12 vmovdqu, 9 add, 8 vpsllw, 6 lea, 4 vinserti128, 4 vperm2i128, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu (%rsi,%rax,8),%ymm0                             # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu (%r9,%rbx,1),%ymm1                              # load
    add    %r9,%rbx
    lea    (%rbx,%r9,1),%r14
    vmovdqu (%r9,%r14,1),%ymm2                              # load
    add    %r9,%r14
    lea    (%r14,%r9,1),%r15
    vmovdqu (%r9,%r15,1),%ymm3                              # load
    add    %r9,%r15
    vpxor  (%r11,%rdx,8),%ymm0,%ymm4                        # add partners
    vpxor  (%r9,%rbx,1),%ymm4,%ymm5                         # add partners
    vpxor  %ymm1,%ymm5,%ymm5                                # add partners
    vpxor  %ymm0,%ymm1,%ymm1                                # add partners
    vpxor  (%r9,%r14,1),%ymm2,%ymm6                         # add partners
    vpxor  (%r9,%r15,1),%ymm6,%ymm7                         # add partners
    vpxor  %ymm0,%ymm2,%ymm8                                # add partners
    vpxor  %ymm4,%ymm6,%ymm6                                # add partners
    vpxor  %ymm1,%ymm2,%ymm2                                # add partners
    vpxor  %ymm2,%ymm3,%ymm2                                # add partners
    vpxor  %ymm5,%ymm3,%ymm3                                # add partners
    vpxor  %ymm3,%ymm7,%ymm3                                # add partners
    vpsllw $0x8,%ymm0,%ymm7                                 # move partners up for a level
    vpxor  %ymm7,%ymm0,%ymm0                                # add partners
    vpsllw $0x8,%ymm4,%ymm7                                 # move partners up for a level
    vpxor  %ymm7,%ymm4,%ymm4                                # add partners
    vpsllw $0x8,%ymm1,%ymm7                                 # move partners up for a level
    vpxor  %ymm7,%ymm1,%ymm1                                # add partners
    vpsllw $0x8,%ymm5,%ymm7                                 # move partners up for a level
    vpxor  %ymm7,%ymm5,%ymm5                                # add partners
    vpsllw $0x8,%ymm8,%ymm7                                 # move partners up for a level
    vpxor  %ymm7,%ymm8,%ymm7                                # add partners
    vpsllw $0x8,%ymm6,%ymm8                                 # move partners up for a level
    vpxor  %ymm6,%ymm8,%ymm6                                # add partners
    vpsllw $0x8,%ymm2,%ymm8                                 # move partners up for a level
    vpxor  %ymm2,%ymm8,%ymm2                                # add partners
    vpsllw $0x8,%ymm3,%ymm8                                 # move partners up for a level
    vpxor  %ymm3,%ymm8,%ymm3                                # add partners
    vinserti128 $0x1,%xmm4,%ymm0,%ymm8                      # regroup between vectors
    vperm2i128 $0x31,%ymm4,%ymm0,%ymm0                      # regroup between vectors
    vinserti128 $0x1,%xmm5,%ymm1,%ymm4                      # regroup between vectors
    vperm2i128 $0x31,%ymm5,%ymm1,%ymm1                      # regroup between vectors
    vinserti128 $0x1,%xmm6,%ymm7,%ymm5                      # regroup between vectors
    vperm2i128 $0x31,%ymm6,%ymm7,%ymm6                      # regroup between vectors
    vinserti128 $0x1,%xmm3,%ymm2,%ymm7                      # regroup between vectors
    vperm2i128 $0x31,%ymm3,%ymm2,%ymm2                      # regroup between vectors
    vpxor  %ymm0,%ymm8,%ymm0                                # add partners
    vpxor  %ymm1,%ymm4,%ymm1                                # add partners
    vpxor  %ymm6,%ymm5,%ymm3                                # add partners
    vpxor  %ymm2,%ymm7,%ymm2                                # add partners
    vmovdqu %ymm8,(%rdi,%rax,8)                             # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu %ymm0,(%r10,%rdx,8)                             # store
    vmovdqu %ymm4,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm1,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm5,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm3,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm7,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm2,(%r9,%r11,1)                              # store
    add    $0x4,%rax
    cmp    %rcx,%rax
    jb     .L

# avx2, second pass: 8 rows, one vector of each
# 77 instructions: 24 vpxor, 12 vmovdqu, 9 add, 6 lea, 4 vpunpcklwd, 4 vpunpckhwd, 4 vpunpckldq, 4 vpunpckhdq, 4 vpunpcklqdq, 4 vpunpckhqdq, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu (%rsi,%rax,8),%ymm0                             # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu (%r9,%rbx,1),%ymm1                              # load
    add    %r9,%rbx
    lea    (%rbx,%r9,1),%r14
    vmovdqu (%r9,%r14,1),%ymm2                              # load
    add    %r9,%r14
    lea    (%r14,%r9,1),%r15
    vmovdqu (%r9,%r15,1),%ymm3                              # load
    add    %r9,%r15
    vpxor  (%r11,%rdx,8),%ymm0,%ymm4                        # add partners
    vpxor  (%r9,%rbx,1),%ymm4,%ymm5                         # add partners
    vpxor  %ymm1,%ymm5,%ymm5                                # add partners
    vpxor  %ymm0,%ymm1,%ymm1                                # add partners
    vpxor  (%r9,%r14,1),%ymm2,%ymm6                         # add partners
    vpxor  (%r9,%r15,1),%ymm6,%ymm7                         # add partners
    vpxor  %ymm0,%ymm2,%ymm8                                # add partners
    vpxor  %ymm4,%ymm6,%ymm6                                # add partners
    vpxor  %ymm1,%ymm2,%ymm2                                # add partners
    vpxor  %ymm2,%ymm3,%ymm2                                # add partners
    vpxor  %ymm5,%ymm3,%ymm3                                # add partners
    vpxor  %ymm3,%ymm7,%ymm3                                # add partners
    vpunpcklwd %ymm4,%ymm0,%ymm7                            # regroup between vectors
    vpunpckhwd %ymm4,%ymm0,%ymm0                            # regroup between vectors
    vpunpcklwd %ymm5,%ymm1,%ymm4                            # regroup between vectors
    vpunpckhwd %ymm5,%ymm1,%ymm1                            # regroup between vectors
    vpunpcklwd %ymm6,%ymm8,%ymm5                            # regroup between vectors
    vpunpckhwd %ymm6,%ymm8,%ymm6                            # regroup between vectors
    vpunpcklwd %ymm3,%ymm2,%ymm8                            # regroup between vectors
    vpunpckhwd %ymm3,%ymm2,%ymm2                            # regroup between vectors
    vpunpckldq %ymm4,%ymm7,%ymm3                            # regroup between vectors
    vpunpckhdq %ymm4,%ymm7,%ymm4                            # regroup between vectors
    vpunpckldq %ymm8,%ymm5,%ymm7                            # regroup between vectors
    vpunpckhdq %ymm8,%ymm5,%ymm5                            # regroup between vectors
    vpunpckldq %ymm1,%ymm0,%ymm8                            # regroup between vectors
    vpunpckhdq %ymm1,%ymm0,%ymm0                            # regroup between vectors
    vpunpckldq %ymm2,%ymm6,%ymm1                            # regroup between vectors
    vpunpckhdq %ymm2,%ymm6,%ymm2                            # regroup between vectors
    vpunpcklqdq %ymm7,%ymm3,%ymm6                           # regroup between vectors
    vpunpckhqdq %ymm7,%ymm3,%ymm3                           # regroup between vectors
    vpunpcklqdq %ymm5,%ymm4,%ymm7                           # regroup between vectors
    vpunpckhqdq %ymm5,%ymm4,%ymm4                           # regroup between vectors
    vpunpcklqdq %ymm1,%ymm8,%ymm5                           # regroup between vectors
    vpunpckhqdq %ymm1,%ymm8,%ymm1                           # regroup between vectors
    vpunpcklqdq %ymm2,%ymm0,%ymm8                           # regroup between vectors
    vpunpckhqdq %ymm2,%ymm0,%ymm0                           # regroup between vectors
    vpxor  %ymm3,%ymm6,%ymm2                                # add partners
    vpxor  %ymm4,%ymm7,%ymm3                                # add partners
    vpxor  %ymm2,%ymm3,%ymm3                                # add partners
    vpxor  %ymm7,%ymm6,%ymm4                                # add partners
    vpxor  %ymm1,%ymm5,%ymm1                                # add partners
    vpxor  %ymm0,%ymm8,%ymm0                                # add partners
    vpxor  %ymm1,%ymm0,%ymm0                                # add partners
    vpxor  %ymm5,%ymm8,%ymm7                                # add partners
    vpxor  %ymm5,%ymm6,%ymm5                                # add partners
    vpxor  %ymm1,%ymm2,%ymm1                                # add partners
    vpxor  %ymm7,%ymm4,%ymm7                                # add partners
    vpxor  %ymm0,%ymm3,%ymm0                                # add partners
    vmovdqu %ymm6,(%rdi,%rax,8)                             # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu %ymm2,(%r10,%rdx,8)                             # store
    vmovdqu %ymm4,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm3,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm5,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm1,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm7,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm0,(%r9,%r11,1)                              # store
    add    $0x4,%rax
    cmp    %rcx,%rax
    jb     .L

# avx2, third pass: 8 rows, one vector of each
# 89 instructions: 20 vpxor, 16 vpand, 16 vpshufb, 12 vmovdqu, 9 add, 8 vpsrlw, 6 lea, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu (%rsi,%rax,8),%ymm4                             # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu (%r9,%rbx,1),%ymm3                              # load
    add    %r9,%rbx
    lea    (%rbx,%r9,1),%r14
    vmovdqu (%r9,%r14,1),%ymm5                              # load
    add    %r9,%r14
    lea    (%r14,%r9,1),%r15
    vmovdqu (%r9,%r15,1),%ymm6                              # load
    add    %r9,%r15
    vpxor  (%r11,%rdx,8),%ymm4,%ymm8                        # add partners
    vpxor  (%r9,%rbx,1),%ymm8,%ymm7                         # add partners
    vpxor  %ymm3,%ymm7,%ymm9                                # add partners
    vpxor  %ymm4,%ymm3,%ymm10                               # add partners
    vpxor  (%r9,%r14,1),%ymm5,%ymm3                         # add partners
    vpxor  (%r9,%r15,1),%ymm3,%ymm11                        # add partners
    vpxor  %ymm4,%ymm5,%ymm12                               # add partners
    vpxor  %ymm3,%ymm8,%ymm7                                # add partners
    vpxor  %ymm5,%ymm10,%ymm3                               # add partners
    vpxor  %ymm3,%ymm6,%ymm5                                # add partners
    vpxor  %ymm6,%ymm9,%ymm3                                # add partners
    vpxor  %ymm3,%ymm11,%ymm3                               # add partners
    vpsrlw $0x4,%ymm4,%ymm6                                 # high nibbles
    vpand  %ymm0,%ymm4,%ymm4                                # mask, or multiply values
    vpshufb %ymm4,%ymm1,%ymm4                               # nibble lookup
    vpand  %ymm0,%ymm6,%ymm6                                # mask, or multiply values
    vpshufb %ymm6,%ymm2,%ymm6                               # nibble lookup
    vpxor  %ymm4,%ymm6,%ymm4                                # add partners
    vpsrlw $0x4,%ymm8,%ymm6                                 # high nibbles
    vpand  %ymm0,%ymm8,%ymm8                                # mask, or multiply values
    vpshufb %ymm8,%ymm1,%ymm8                               # nibble lookup
    vpand  %ymm0,%ymm6,%ymm6                                # mask, or multiply values
    vpshufb %ymm6,%ymm2,%ymm6                               # nibble lookup
    vpxor  %ymm6,%ymm8,%ymm6                                # add partners
    vpsrlw $0x4,%ymm10,%ymm8                                # high nibbles
    vpand  %ymm0,%ymm10,%ymm10                              # mask, or multiply values
    vpshufb %ymm10,%ymm1,%ymm10                             # nibble lookup
    vpand  %ymm0,%ymm8,%ymm8                                # mask, or multiply values
    vpshufb %ymm8,%ymm2,%ymm8                               # nibble lookup
    vpxor  %ymm10,%ymm8,%ymm8                               # add partners
    vpsrlw $0x4,%ymm9,%ymm10                                # high nibbles
    vpand  %ymm0,%ymm9,%ymm9                                # mask, or multiply values
    vpshufb %ymm9,%ymm1,%ymm9                               # nibble lookup
    vpand  %ymm0,%ymm10,%ymm10                              # mask, or multiply values
    vpshufb %ymm10,%ymm2,%ymm10                             # nibble lookup
    vpxor  %ymm9,%ymm10,%ymm9                               # add partners
    vpsrlw $0x4,%ymm12,%ymm10                               # high nibbles
    vpand  %ymm0,%ymm12,%ymm11                              # mask, or multiply values
    vpshufb %ymm11,%ymm1,%ymm11                             # nibble lookup
    vpand  %ymm0,%ymm10,%ymm10                              # mask, or multiply values
    vpshufb %ymm10,%ymm2,%ymm10                             # nibble lookup
    vpxor  %ymm11,%ymm10,%ymm10                             # add partners
    vpsrlw $0x4,%ymm7,%ymm11                                # high nibbles
    vpand  %ymm0,%ymm7,%ymm7                                # mask, or multiply values
    vpshufb %ymm7,%ymm1,%ymm7                               # nibble lookup
    vpand  %ymm0,%ymm11,%ymm11                              # mask, or multiply values
    vpshufb %ymm11,%ymm2,%ymm11                             # nibble lookup
    vpxor  %ymm7,%ymm11,%ymm7                               # add partners
    vpsrlw $0x4,%ymm5,%ymm11                                # high nibbles
    vpand  %ymm0,%ymm5,%ymm5                                # mask, or multiply values
    vpshufb %ymm5,%ymm1,%ymm5                               # nibble lookup
    vpand  %ymm0,%ymm11,%ymm11                              # mask, or multiply values
    vpshufb %ymm11,%ymm2,%ymm11                             # nibble lookup
    vpxor  %ymm5,%ymm11,%ymm5                               # add partners
    vpsrlw $0x4,%ymm3,%ymm11                                # high nibbles
    vpand  %ymm0,%ymm3,%ymm3                                # mask, or multiply values
    vpshufb %ymm3,%ymm1,%ymm3                               # nibble lookup
    vpand  %ymm0,%ymm11,%ymm11                              # mask, or multiply values
    vpshufb %ymm11,%ymm2,%ymm11                             # nibble lookup
    vpxor  %ymm3,%ymm11,%ymm3                               # add partners
    vmovdqu %ymm4,(%rdi,%rax,8)                             # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu %ymm6,(%r10,%rdx,8)                             # store
    vmovdqu %ymm8,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm9,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm10,(%r9,%r11,1)                             # store
    add    %r9,%r11
    vmovdqu %ymm7,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm5,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm3,(%r9,%r11,1)                              # store
    add    $0x4,%rax
    cmp    %rcx,%rax
    jb     .L

# avx2, plain pass: 8 rows, one vector of each
# 41 instructions: 12 vxorps, 11 vmovups, 8 lea, 6 add, 2 cmp, 1 jae, 1 je
.L:
    vxorps %ymm3,%ymm7,%ymm7                                # add partners
    vxorps %ymm1,%ymm3,%ymm3                                # add partners
    vxorps %ymm1,%ymm2,%ymm1                                # add partners
    vxorps %ymm0,%ymm6,%ymm6                                # add partners
    vxorps %ymm3,%ymm2,%ymm2                                # add partners
    vxorps %ymm2,%ymm4,%ymm2                                # add partners
    vxorps %ymm7,%ymm4,%ymm4                                # add partners
    vxorps %ymm4,%ymm5,%ymm4                                # add partners
    lea    (%rax,%r9,8),%r11
    vmovups %ymm0,(%rax,%r9,8)                              # store
    vmovups %ymm3,(%r10,%r11,1)                             # store
    add    %r10,%r11
    vmovups %ymm7,(%r10,%r11,1)                             # store
    add    %r10,%r11
    vmovups %ymm1,(%r10,%r11,1)                             # store
    add    %r10,%r11
    vmovups %ymm6,(%r10,%r11,1)                             # store
    add    %r10,%r11
    vmovups %ymm2,(%r10,%r11,1)                             # store
    add    %r10,%r11
    vmovups %ymm4,(%r10,%r11,1)                             # store
    add    $0x4,%r9
    cmp    %rcx,%r9
    jae    .L
    lea    (%rsi,%r9,8),%r11
    lea    (%r11,%r10,1),%rbx
    lea    (%rbx,%r10,1),%r14
    lea    (%r14,%r10,1),%r15
    lea    (%r15,%r10,1),%r12
    lea    (%r12,%r10,1),%r13
    lea    0x0(%r13,%r10,1),%rbp
    vmovups (%rsi,%r9,8),%ymm1                              # load
    vmovups (%r10,%rbx,1),%ymm3                             # load
    vmovups (%r10,%r15,1),%ymm2                             # load
    vxorps (%r10,%r11,1),%ymm1,%ymm0                        # add partners
    vxorps (%r10,%r14,1),%ymm0,%ymm7                        # add partners
    vxorps (%r10,%r12,1),%ymm2,%ymm6                        # add partners
    vmovups (%r10,%r13,1),%ymm4                             # load
    vxorps (%r10,%rbp,1),%ymm6,%ymm5                        # add partners
    cmp    %rsi,%rdi
    je     .L
