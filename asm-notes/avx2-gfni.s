# avx2-gfni, leaf: 8 vectors of each operand
# 65 instructions: 36 vxorps, 16 vmovups, 8 vandps, 1 add, 1 cmp, 1 jae, 1 test, 1 je
.L:
    vmovups (%rsi,%r10,8),%ymm0                             # load
    vmovups 0x40(%rsi,%r10,8),%ymm1                         # load
    vmovups 0x80(%rsi,%r10,8),%ymm2                         # load
    vmovups 0xc0(%rsi,%r10,8),%ymm3                         # load
    vmovups (%rdx,%r10,8),%ymm4                             # load
    vmovups 0x40(%rdx,%r10,8),%ymm5                         # load
    vmovups 0x80(%rdx,%r10,8),%ymm6                         # load
    vmovups 0xc0(%rdx,%r10,8),%ymm7                         # load
    vxorps 0x20(%rsi,%r10,8),%ymm0,%ymm8                    # add partners
    vxorps 0x60(%rsi,%r10,8),%ymm1,%ymm9                    # add partners
    vxorps %ymm8,%ymm9,%ymm9                                # add partners
    vxorps %ymm1,%ymm0,%ymm1                                # add partners
    vxorps 0xa0(%rsi,%r10,8),%ymm2,%ymm10                   # add partners
    vxorps 0xe0(%rsi,%r10,8),%ymm10,%ymm11                  # add partners
    vxorps %ymm3,%ymm11,%ymm11                              # add partners
    vxorps %ymm2,%ymm3,%ymm3                                # add partners
    vxorps %ymm2,%ymm0,%ymm2                                # add partners
    vxorps %ymm10,%ymm8,%ymm10                              # add partners
    vxorps %ymm3,%ymm1,%ymm3                                # add partners
    vxorps %ymm11,%ymm9,%ymm11                              # add partners
    vxorps 0x20(%rdx,%r10,8),%ymm4,%ymm12                   # add partners
    vxorps 0x60(%rdx,%r10,8),%ymm5,%ymm13                   # add partners
    vxorps %ymm12,%ymm13,%ymm13                             # add partners
    vxorps %ymm5,%ymm4,%ymm5                                # add partners
    vxorps 0xa0(%rdx,%r10,8),%ymm6,%ymm14                   # add partners
    vxorps 0xe0(%rdx,%r10,8),%ymm14,%ymm15                  # add partners
    vxorps %ymm7,%ymm15,%ymm15                              # add partners
    vxorps %ymm6,%ymm7,%ymm7                                # add partners
    vxorps %ymm6,%ymm4,%ymm6                                # add partners
    vandps %ymm2,%ymm6,%ymm2                                # mask, or multiply values
    vxorps %ymm14,%ymm12,%ymm6                              # add partners
    vandps %ymm6,%ymm10,%ymm6                               # mask, or multiply values
    vxorps %ymm7,%ymm5,%ymm7                                # add partners
    vandps %ymm3,%ymm7,%ymm3                                # mask, or multiply values
    vxorps %ymm15,%ymm13,%ymm7                              # add partners
    vandps %ymm7,%ymm11,%ymm7                               # mask, or multiply values
    vandps %ymm0,%ymm4,%ymm0                                # mask, or multiply values
    vandps %ymm8,%ymm12,%ymm4                               # mask, or multiply values
    vandps %ymm1,%ymm5,%ymm1                                # mask, or multiply values
    vandps %ymm9,%ymm13,%ymm5                               # mask, or multiply values
    vxorps %ymm0,%ymm4,%ymm4                                # add partners
    vxorps %ymm1,%ymm5,%ymm5                                # add partners
    vxorps %ymm4,%ymm5,%ymm5                                # add partners
    vxorps %ymm0,%ymm1,%ymm1                                # add partners
    vxorps %ymm2,%ymm6,%ymm6                                # add partners
    vxorps %ymm6,%ymm3,%ymm8                                # add partners
    vxorps %ymm7,%ymm8,%ymm7                                # add partners
    vxorps %ymm2,%ymm3,%ymm3                                # add partners
    vxorps %ymm0,%ymm2,%ymm2                                # add partners
    vxorps %ymm4,%ymm6,%ymm6                                # add partners
    vxorps %ymm1,%ymm3,%ymm3                                # add partners
    vxorps %ymm5,%ymm7,%ymm7                                # add partners
    vmovups %ymm0,(%rdi,%r10,8)                             # store
    vmovups %ymm4,0x20(%rdi,%r10,8)                         # store
    vmovups %ymm1,0x40(%rdi,%r10,8)                         # store
    vmovups %ymm5,0x60(%rdi,%r10,8)                         # store
    vmovups %ymm2,0x80(%rdi,%r10,8)                         # store
    vmovups %ymm6,0xa0(%rdi,%r10,8)                         # store
    vmovups %ymm3,0xc0(%rdi,%r10,8)                         # store
    vmovups %ymm7,0xe0(%rdi,%r10,8)                         # store
    add    $0x20,%r10
    cmp    %rcx,%r10
    jae    .L
    test   %r8,%r8
    je     .L

# avx2-gfni, first pass: 8 rows, one vector of each
# 93 instructions: 28 vpxor, 16 vmovdqu, 16 vgf2p8affineqb, 11 add, 8 vperm2i128, 8 vpslldq, 4 lea, 1 cmp, 1 jb
.L:
    lea    (%rsi,%rax,8),%r11
    vmovdqu (%rsi,%rax,8),%ymm2                             # load
    lea    (%rdi,%rax,8),%r10
    lea    (%r11,%rdx,8),%rbx
    vmovdqu (%r11,%rdx,8),%ymm6                             # load
    vmovdqu (%r9,%rbx,1),%ymm8                              # load
    add    %r9,%rbx
    vmovdqu (%r9,%rbx,1),%ymm9                              # load
    add    %r9,%rbx
    vmovdqu (%r9,%rbx,1),%ymm7                              # load
    add    %r9,%rbx
    vmovdqu (%r9,%rbx,1),%ymm5                              # load
    add    %r9,%rbx
    vmovdqu (%r9,%rbx,1),%ymm4                              # load
    add    %r9,%rbx
    vmovdqu (%r9,%rbx,1),%ymm3                              # load
    vperm2i128 $0x8,%ymm2,%ymm2,%ymm10                      # regroup between vectors
    vpxor  %ymm2,%ymm10,%ymm2                               # add partners
    vpslldq $0x8,%ymm2,%ymm10                               # move partners up for a level
    vpxor  %ymm2,%ymm10,%ymm2                               # add partners
    vgf2p8affineqb $0x0,%ymm2,%ymm0,%ymm2                   # three levels
    vgf2p8affineqb $0x0,%ymm2,%ymm1,%ymm2                   # three levels
    vperm2i128 $0x8,%ymm6,%ymm6,%ymm10                      # regroup between vectors
    vpxor  %ymm6,%ymm10,%ymm6                               # add partners
    vpslldq $0x8,%ymm6,%ymm10                               # move partners up for a level
    vpxor  %ymm6,%ymm10,%ymm6                               # add partners
    vgf2p8affineqb $0x0,%ymm6,%ymm0,%ymm6                   # three levels
    vgf2p8affineqb $0x0,%ymm6,%ymm1,%ymm6                   # three levels
    vperm2i128 $0x8,%ymm8,%ymm8,%ymm10                      # regroup between vectors
    vpxor  %ymm8,%ymm10,%ymm8                               # add partners
    vpslldq $0x8,%ymm8,%ymm10                               # move partners up for a level
    vpxor  %ymm8,%ymm10,%ymm8                               # add partners
    vgf2p8affineqb $0x0,%ymm8,%ymm0,%ymm8                   # three levels
    vgf2p8affineqb $0x0,%ymm8,%ymm1,%ymm8                   # three levels
    vperm2i128 $0x8,%ymm9,%ymm9,%ymm10                      # regroup between vectors
    vpxor  %ymm9,%ymm10,%ymm9                               # add partners
    vpslldq $0x8,%ymm9,%ymm10                               # move partners up for a level
    vpxor  %ymm9,%ymm10,%ymm9                               # add partners
    vgf2p8affineqb $0x0,%ymm9,%ymm0,%ymm9                   # three levels
    vgf2p8affineqb $0x0,%ymm9,%ymm1,%ymm9                   # three levels
    vperm2i128 $0x8,%ymm7,%ymm7,%ymm10                      # regroup between vectors
    vpxor  %ymm7,%ymm10,%ymm7                               # add partners
    vpslldq $0x8,%ymm7,%ymm10                               # move partners up for a level
    vpxor  %ymm7,%ymm10,%ymm7                               # add partners
    vgf2p8affineqb $0x0,%ymm7,%ymm0,%ymm7                   # three levels
    vgf2p8affineqb $0x0,%ymm7,%ymm1,%ymm7                   # three levels
    vperm2i128 $0x8,%ymm5,%ymm5,%ymm10                      # regroup between vectors
    vpxor  %ymm5,%ymm10,%ymm5                               # add partners
    vpslldq $0x8,%ymm5,%ymm10                               # move partners up for a level
    vpxor  %ymm5,%ymm10,%ymm5                               # add partners
    vgf2p8affineqb $0x0,%ymm5,%ymm0,%ymm5                   # three levels
    vgf2p8affineqb $0x0,%ymm5,%ymm1,%ymm5                   # three levels
    vperm2i128 $0x8,%ymm4,%ymm4,%ymm10                      # regroup between vectors
    vpxor  %ymm4,%ymm10,%ymm4                               # add partners
    vpslldq $0x8,%ymm4,%ymm10                               # move partners up for a level
    vpxor  %ymm4,%ymm10,%ymm4                               # add partners
    vgf2p8affineqb $0x0,%ymm4,%ymm0,%ymm4                   # three levels
    vgf2p8affineqb $0x0,%ymm4,%ymm1,%ymm4                   # three levels
    vperm2i128 $0x8,%ymm3,%ymm3,%ymm10                      # regroup between vectors
    vpxor  %ymm3,%ymm10,%ymm3                               # add partners
    vpslldq $0x8,%ymm3,%ymm10                               # move partners up for a level
    vpxor  %ymm3,%ymm10,%ymm3                               # add partners
    vgf2p8affineqb $0x0,%ymm3,%ymm0,%ymm3                   # three levels
    vgf2p8affineqb $0x0,%ymm3,%ymm1,%ymm3                   # three levels
    vpxor  %ymm2,%ymm6,%ymm6                                # add partners
    vpxor  %ymm6,%ymm8,%ymm10                               # add partners
    vpxor  %ymm9,%ymm10,%ymm9                               # add partners
    vpxor  %ymm2,%ymm8,%ymm8                                # add partners
    vpxor  %ymm7,%ymm5,%ymm5                                # add partners
    vpxor  %ymm4,%ymm5,%ymm10                               # add partners
    vpxor  %ymm3,%ymm10,%ymm3                               # add partners
    vpxor  %ymm2,%ymm7,%ymm10                               # add partners
    vpxor  %ymm6,%ymm5,%ymm5                                # add partners
    vpxor  %ymm7,%ymm8,%ymm7                                # add partners
    vpxor  %ymm7,%ymm4,%ymm4                                # add partners
    vpxor  %ymm3,%ymm9,%ymm3                                # add partners
    vmovdqu %ymm2,(%rdi,%rax,8)                             # store
    lea    (%r10,%rdx,8),%r11
    vmovdqu %ymm6,(%r10,%rdx,8)                             # store
    vmovdqu %ymm8,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm9,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm10,(%r9,%r11,1)                             # store
    add    %r9,%r11
    vmovdqu %ymm5,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm4,(%r9,%r11,1)                              # store
    add    %r9,%r11
    vmovdqu %ymm3,(%r9,%r11,1)                              # store
    add    $0x4,%rax
    cmp    %rcx,%rax
    jb     .L

# avx2-gfni, plain pass: 8 rows, one vector of each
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
