# avx512-gfni, leaf: 8 vectors of each operand
# 54 instructions: 18 vmovdqu64, 13 vpternlogd, 10 vpxord, 5 vpxorq, 3 vpandd, 1 add, 1 cmp, 1 jae, 1 test, 1 je
.L:
    vmovdqu64 (%rsi,%r10,8),%zmm0                           # load
    vmovdqu64 0x80(%rsi,%r10,8),%zmm1                       # load
    vmovdqu64 0x100(%rsi,%r10,8),%zmm2                      # load
    vmovdqu64 0x180(%rsi,%r10,8),%zmm3                      # load
    vmovdqu64 (%rdx,%r10,8),%zmm4                           # load
    vmovdqu64 0x80(%rdx,%r10,8),%zmm5                       # load
    vmovdqu64 0x100(%rdx,%r10,8),%zmm6                      # load
    vpxord 0x40(%rsi,%r10,8),%zmm0,%zmm7                    # add partners
    vmovdqu64 0x180(%rdx,%r10,8),%zmm8                      # load
    vmovdqu64 0xc0(%rsi,%r10,8),%zmm9                       # load
    vpternlogd $0x96,%zmm7,%zmm1,%zmm9                      # two logic steps in one
    vpxord %zmm1,%zmm0,%zmm1                                # add partners
    vpxorq 0x140(%rsi,%r10,8),%zmm2,%zmm10                  # add partners
    vpxorq 0x1c0(%rsi,%r10,8),%zmm10,%zmm11                 # add partners
    vpxorq %zmm2,%zmm3,%zmm12                               # add partners
    vpxord %zmm10,%zmm7,%zmm10                              # add partners
    vpxord 0x40(%rdx,%r10,8),%zmm4,%zmm13                   # add partners
    vpternlogd $0x96,%zmm3,%zmm9,%zmm11                     # two logic steps in one
    vmovdqu64 0xc0(%rdx,%r10,8),%zmm3                       # load
    vpternlogd $0x96,%zmm13,%zmm5,%zmm3                     # two logic steps in one
    vpxord %zmm5,%zmm4,%zmm5                                # add partners
    vpxorq 0x140(%rdx,%r10,8),%zmm6,%zmm14                  # add partners
    vpxorq 0x1c0(%rdx,%r10,8),%zmm14,%zmm15                 # add partners
    vpxord %zmm6,%zmm4,%zmm16                               # add partners
    vpxord %zmm14,%zmm13,%zmm14                             # add partners
    vpternlogd $0x96,%zmm5,%zmm8,%zmm6                      # two logic steps in one
    vpternlogd $0x96,%zmm8,%zmm3,%zmm15                     # two logic steps in one
    vpandd %zmm0,%zmm4,%zmm4                                # mask, or multiply values
    vpandd %zmm1,%zmm5,%zmm5                                # mask, or multiply values
    vpandd %zmm9,%zmm3,%zmm3                                # mask, or multiply values
    vpternlogd $0x60,%zmm2,%zmm0,%zmm16                     # two logic steps in one
    vpternlogd $0x60,%zmm12,%zmm1,%zmm6                     # two logic steps in one
    vpternlogd $0x6c,%zmm7,%zmm4,%zmm13                     # two logic steps in one
    vpternlogd $0x96,%zmm5,%zmm13,%zmm3                     # two logic steps in one
    vpxord %zmm4,%zmm5,%zmm0                                # add partners
    vpternlogd $0x6c,%zmm10,%zmm16,%zmm14                   # two logic steps in one
    vpternlogd $0x6c,%zmm11,%zmm6,%zmm15                    # two logic steps in one
    vpxord %zmm4,%zmm16,%zmm1                               # add partners
    vpxord %zmm13,%zmm14,%zmm2                              # add partners
    vpternlogd $0x96,%zmm16,%zmm0,%zmm6                     # two logic steps in one
    vpternlogd $0x96,%zmm14,%zmm3,%zmm15                    # two logic steps in one
    vmovdqu64 %zmm4,(%rdi,%r10,8)                           # store
    vmovdqu64 %zmm13,0x40(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm0,0x80(%rdi,%r10,8)                       # store
    vmovdqu64 %zmm3,0xc0(%rdi,%r10,8)                       # store
    vmovdqu64 %zmm1,0x100(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm2,0x140(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm6,0x180(%rdi,%r10,8)                      # store
    vmovdqu64 %zmm15,0x1c0(%rdi,%r10,8)                     # store
    add    $0x40,%r10
    cmp    %rcx,%r10
    jae    .L
    test   %r8,%r8
    je     .L

# avx512-gfni, first pass: 8 rows, one vector of each
# 66 instructions: 24 vgf2p8affineqb, 9 lea, 8 vpermb, 8 vmovdqu64, 6 vpxorq, 6 add, 3 vpternlogq, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    lea    (%rbx,%r9,1),%r14
    lea    (%r14,%r9,1),%r15
    lea    (%r15,%r9,1),%r12
    lea    (%r12,%r9,1),%r13
    vgf2p8affineqb $0x0,(%rsi,%rax,8),%zmm1,%zmm3           # three levels
    lea    0x0(%r13,%r9,1),%rbp
    vpermb %zmm3,%zmm0,%zmm3                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm3,%zmm2,%zmm3                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm3,%zmm3                   # three levels
    vgf2p8affineqb $0x0,(%r11,%rdx,8),%zmm1,%zmm4           # three levels
    vpermb %zmm4,%zmm0,%zmm4                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm4,%zmm2,%zmm4                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm4,%zmm4                   # three levels
    vgf2p8affineqb $0x0,(%r9,%rbx,1),%zmm1,%zmm5            # three levels
    vpermb %zmm5,%zmm0,%zmm5                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm5,%zmm2,%zmm5                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm5,%zmm5                   # three levels
    vgf2p8affineqb $0x0,(%r9,%r14,1),%zmm1,%zmm6            # three levels
    vpermb %zmm6,%zmm0,%zmm6                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm6,%zmm2,%zmm6                   # three levels
    vgf2p8affineqb $0x0,(%r9,%r15,1),%zmm1,%zmm7            # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm6,%zmm6                   # three levels
    vpermb %zmm7,%zmm0,%zmm7                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm7,%zmm2,%zmm7                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm7,%zmm7                   # three levels
    vgf2p8affineqb $0x0,(%r9,%r12,1),%zmm1,%zmm8            # three levels
    vpermb %zmm8,%zmm0,%zmm8                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm8,%zmm2,%zmm8                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm8,%zmm8                   # three levels
    vgf2p8affineqb $0x0,(%r9,%r13,1),%zmm1,%zmm9            # three levels
    vpermb %zmm9,%zmm0,%zmm9                                # transpose bytes
    vgf2p8affineqb $0x0,%zmm9,%zmm2,%zmm9                   # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm9,%zmm9                   # three levels
    vgf2p8affineqb $0x0,(%r9,%rbp,1),%zmm1,%zmm10           # three levels
    vpermb %zmm10,%zmm0,%zmm10                              # transpose bytes
    vgf2p8affineqb $0x0,%zmm10,%zmm2,%zmm10                 # three levels
    vgf2p8affineqb $0x0,%zmm2,%zmm10,%zmm10                 # three levels
    vpxorq %zmm3,%zmm4,%zmm4                                # add partners
    vpternlogq $0x96,%zmm5,%zmm4,%zmm6                      # two logic steps in one
    vpxorq %zmm3,%zmm5,%zmm5                                # add partners
    vpxorq %zmm7,%zmm8,%zmm8                                # add partners
    vpxorq %zmm10,%zmm8,%zmm10                              # add partners
    vpxorq %zmm3,%zmm7,%zmm11                               # add partners
    vpxorq %zmm4,%zmm8,%zmm8                                # add partners
    vpternlogq $0x96,%zmm5,%zmm9,%zmm7                      # two logic steps in one
    vpternlogq $0x96,%zmm9,%zmm6,%zmm10                     # two logic steps in one
    vmovdqu64 %zmm3,(%rdi,%rax,8)                           # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu64 %zmm4,(%r10,%rdx,8)                           # store
    vmovdqu64 %zmm5,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm6,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm11,(%r9,%r11,1)                           # store
    add    %r9,%r11
    vmovdqu64 %zmm8,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm7,(%r9,%r11,1)                            # store
    add    %r9,%r11
    vmovdqu64 %zmm10,(%r9,%r11,1)                           # store
    add    $0x8,%rax
    cmp    %rcx,%rax
    jb     .L

# avx512-gfni, plain pass: 8 rows, one vector of each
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
